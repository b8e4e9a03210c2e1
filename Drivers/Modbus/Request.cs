namespace PumpMonitor.Drivers.Modbus
{
    /// <summary>One read, framed once and sent many times.</summary>
    internal class Request
    {
        /// <summary>Set in the function code of a refusal.</summary>
        public const int ExceptionFlag = 0x80;

        public readonly byte[] Frame;

        /// <summary>How many bytes of register values the reply must hold.</summary>
        public readonly int DataLength;

        /// <summary>How late its last reply was.</summary>
        public int LastDelayMs = ReplyTimer.MostMs;

        public Request(byte[] frame, int registerCount)
        {
            Frame = frame;
            DataLength = 2 * registerCount;
        }
    }
}
