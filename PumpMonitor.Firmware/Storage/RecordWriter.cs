using System;

namespace PumpMonitor.Firmware.Storage
{
    /// <summary>Writes little-endian numbers into a buffer that the caller has sized.</summary>
    internal sealed class RecordWriter
    {
        public readonly byte[] Buffer;
        public int Position;

        public RecordWriter(byte[] buffer)
        {
            Buffer = buffer;
        }

        public void Byte(int value) => Buffer[Position++] = (byte)value;

        public void Int32(int value)
        {
            byte[] buffer = Buffer;
            int at = Position;
            buffer[at] = (byte)value;
            buffer[at + 1] = (byte)(value >> 8);
            buffer[at + 2] = (byte)(value >> 16);
            buffer[at + 3] = (byte)(value >> 24);
            Position = at + 4;
        }

        public void Int64(long value)
        {
            Int32((int)value);
            Int32((int)(value >> 32));
        }

        /// <summary>Eight bytes: CoreLibrary can give a double's bits without allocating, but not a float's.</summary>
        public void Real(double value) => Int64(BitConverter.DoubleToInt64Bits(value));

        /// <summary>A native copy, and so the cheap way to store anything large.</summary>
        public void Bytes(byte[] source, int offset, int count)
        {
            Array.Copy(source, offset, Buffer, Position, count);
            Position += count;
        }
    }
}
