namespace PumpMonitor.Drivers.Profiles
{
    /// <summary>How a drive codes a value.</summary>
    internal enum RegisterType
    {
        Signed16,
        Unsigned16,
        Signed32,
        Unsigned32,
        Float32,

        /// <summary>A word of flags, some of which tell of a trip.</summary>
        Status,
    }
}
