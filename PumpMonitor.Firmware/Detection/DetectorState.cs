namespace PumpMonitor.Firmware.Detection
{
    /// <summary>What the cavitation detector is doing, and why. The states from <see cref="NoData"/> on are blind.</summary>
    internal enum DetectorState
    {
        Watching,
        WatchingTorqueOnly,
        WatchingSpeedOnly,
        Learning,

        /// <summary>Learning is held, because the pump does not look healthy.</summary>
        LearningHeld,
        Idle,
        NoData,
        DataTooSlow,
        SignalsCoarse,
        SignalsFrozen,

        /// <summary>Torque is set aside, and speed is on the move.</summary>
        SpeedMoving,
    }
}
