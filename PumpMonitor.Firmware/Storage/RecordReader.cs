using System;

namespace PumpMonitor.Firmware.Storage
{
    /// <summary>Reads what <see cref="RecordWriter"/> wrote.</summary>
    internal sealed class RecordReader
    {
        public readonly byte[] Buffer;
        public int Position;

        public RecordReader(byte[] buffer)
        {
            Buffer = buffer;
        }

        public int Byte() => Buffer[Position++];

        public int Int32() => Byte() | (Byte() << 8) | (Byte() << 16) | (Byte() << 24);

        public long Int64()
        {
            int low = Int32();
            long high = Int32();

            // No unsigned types: the device keeps a value unsigned through a cast.
            return (high * 0x100000000L) + (low < 0 ? low + 0x100000000L : low);
        }

        public double Real() => BitConverter.Int64BitsToDouble(Int64());

        public void Bytes(byte[] target, int offset, int count)
        {
            Array.Copy(Buffer, Position, target, offset, count);
            Position += count;
        }
    }
}
