namespace PumpMonitor.Firmware.Estimation
{
    internal enum PumpState
    {
        /// <summary>Speed, or everything that tells the load, is missing, old or implausible.</summary>
        NoData,
        Stopped,
        Reversed,

        /// <summary>Turning too slowly for the affinity laws to hold.</summary>
        Slow,
        Running,
    }
}
