namespace PumpMonitor.Firmware.Alarms
{
    /// <summary>Most urgent first; advisories from <see cref="LowNpsh"/> on. The numbers are part of the stored format.</summary>
    internal enum AlarmKind
    {
        NoData,
        DriveFault,
        DryRunning,
        ClosedValve,
        Cavitation,
        Recirculation,
        RunOut,
        LowNpsh,
        LowFlow,
        HighFlow,
        SpecificEnergy,
        Wear,
    }
}
