namespace PumpMonitor.Drivers.Modbus
{
    /// <summary>
    /// How long to wait for a reply. Unless it is set, it follows the drive: a timeout that suits the slowest of drives
    /// would turn each lost frame into a long gap in the samples.
    /// </summary>
    internal sealed class ReplyTimer
    {
        public const int LeastMs = 50;
        public const int MostMs = 2000;

        public int TimeoutMs;

        private const int FirstMs = 600;

        // It falls by an eighth of the way at each quick reply.
        private const int FallShift = 3;

        private readonly bool _isFixed;
        private int _missedMs;

        public ReplyTimer(LineSettings line)
        {
            _isFixed = line.TimeoutMs != LineSettings.AdaptiveTimeout;
            TimeoutMs = _isFixed ? line.TimeoutMs : FirstMs;
        }

        /// <summary>A reply has come, which was last seen to be missing this long after it could have been there.</summary>
        public void Answered(int delayMs)
        {
            int wantedMs = LeastMs + (2 * delayMs);
            if (wantedMs != TimeoutMs && !_isFixed)
            {
                Set(wantedMs > TimeoutMs ? wantedMs : TimeoutMs + ((wantedMs - TimeoutMs) >> FallShift));
            }
        }

        public void Expired() => _missedMs = TimeoutMs;

        /// <summary>A reply has come after its timeout. Several that one stall held up count as one.</summary>
        public void AnsweredLate()
        {
            if (!_isFixed && TimeoutMs < 2 * _missedMs)
            {
                Set(2 * _missedMs);
            }
        }

        private void Set(int timeoutMs) => TimeoutMs = timeoutMs < MostMs ? timeoutMs : MostMs;
    }
}
