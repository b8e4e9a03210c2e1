using System;

namespace PumpMonitor.Drivers.Modbus
{
    /// <summary>A read on a serial line, with all that can be worked out beforehand about its reply.</summary>
    internal sealed class RtuRequest : Request
    {
        /// <summary>Unit, function and byte count.</summary>
        public const int HeadingLength = 3;

        public readonly int ReplyLength;

        /// <summary>The time that the request and its reply spend on the wire.</summary>
        public readonly int WireMs;

        private const int CrcLength = 2;
        private const int NoHeading = -1;

        private readonly Crc16 _crc;
        private readonly int _heading;
        private readonly int _headingCrc;

        public RtuRequest(LineSettings line, Crc16 crc, int function, int address, int count)
            : base(new byte[] { (byte)line.Unit, (byte)function, (byte)(address >> 8), (byte)address, 0, (byte)count, 0, 0 }, count)
        {
            int check = crc.Of(Frame, 0, Frame.Length - CrcLength);
            Frame[6] = (byte)check;
            Frame[7] = (byte)(check >> 8);
            ReplyLength = HeadingLength + DataLength + CrcLength;
            WireMs = line.WireMs(Frame.Length + ReplyLength);
            _crc = crc;
            _headingCrc = crc.Of(new byte[] { Frame[0], Frame[1], (byte)DataLength }, 0, HeadingLength);

            // At some addresses an echo has the heading of the reply, and only a closer look tells them apart.
            _heading = Frame[2] == DataLength ? NoHeading : Frame[0] | (Frame[1] << 8) | (DataLength << 16);
        }

        /// <summary>Whether the bytes plainly start with the reply. It takes a scanner to say that they do not hold one.</summary>
        public bool IsAnsweredBy(byte[] bytes)
        {
            int crcAt = ReplyLength - CrcLength;
            return (BitConverter.ToInt32(bytes, 0) & 0xFFFFFF) == _heading
                && _crc.Extend(_headingCrc, bytes, HeadingLength, crcAt) == BitConverter.ToUInt16(bytes, crcAt);
        }
    }
}
