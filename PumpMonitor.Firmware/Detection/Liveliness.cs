namespace PumpMonitor.Firmware.Detection
{
    /// <summary>Sets a signal aside while it changes too seldom to show a fluctuation.</summary>
    internal sealed class Liveliness
    {
        public bool IsSetAside;

        private const int FrozenS = 60;
        private const float LeastChangesPerS = 2f;

        private readonly Ripple _ripple;
        private float _changesPerS = 2f * LeastChangesPerS;
        private int _unchangedS;

        public Liveliness(Ripple ripple)
        {
            _ripple = ripple;
        }

        public bool IsFrozen => _unchangedS >= FrozenS;

        /// <summary>Call once a second. True if the signal is of use.</summary>
        public bool Judge()
        {
            int changes = _ripple.Changes;
            _ripple.Changes = 0;
            _unchangedS = changes > 0 ? 0 : _unchangedS < FrozenS ? _unchangedS + 1 : FrozenS;
            _changesPerS = _unchangedS == FrozenS ? 0f : _changesPerS + (0.2f * (changes - _changesPerS));
            IsSetAside = _changesPerS < LeastChangesPerS;
            return changes > 0 && !IsSetAside;
        }
    }
}
