namespace PumpMonitor.Drivers.Modbus
{
    /// <summary>One read, framed once and sent many times.</summary>
    internal sealed class Request
    {
        /// <summary>The least that any drive family is known to allow in one read.</summary>
        public const int MaxRegisters = 16;

        public readonly byte[] Frame;

        /// <summary>How many bytes of register values the reply must hold.</summary>
        public readonly int DataLength;

        public Request(byte[] frame, int registerCount)
        {
            Frame = frame;
            DataLength = 2 * registerCount;
        }
    }
}
