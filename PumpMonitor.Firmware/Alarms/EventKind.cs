namespace PumpMonitor.Firmware.Alarms
{
    /// <summary>Those before <see cref="Relearn"/> concern one alarm. The numbers are part of the stored format.</summary>
    internal enum EventKind
    {
        Raised,
        Cleared,
        Acknowledged,
        Shelved,
        Unshelved,
        Relearn,
        RelayTest,
    }
}
