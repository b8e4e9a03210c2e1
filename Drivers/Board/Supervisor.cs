namespace PumpMonitor.Drivers.Board
{
    /// <summary>
    /// Watches the main loop from a second thread, since nanoFramework starts no watchdog on the ESP32. It counts its own
    /// checks and not time, so a flash erase that halts both threads is no stall.
    /// </summary>
    internal sealed class Supervisor
    {
        public const int CheckPeriodMs = 1000;

        /// <summary>Longer than the slowest honest turn of the loop, which reads a full settings file.</summary>
        public const int MissedChecksAllowed = 20;

        private bool _beat;
        private int _missedChecks;

        /// <summary>Called by the main loop on each turn.</summary>
        public void Beat() => _beat = true;

        /// <summary>Called by the second thread once a period. False once the loop is stuck.</summary>
        public bool LoopIsAlive()
        {
            _missedChecks = _beat ? 0 : _missedChecks + 1;
            _beat = false;
            return _missedChecks <= MissedChecksAllowed;
        }
    }
}
