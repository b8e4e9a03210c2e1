namespace PumpMonitor.Firmware.Sampling
{
    /// <summary>How the link to the drive and the sensors is doing.</summary>
    internal sealed class LinkHealth
    {
        /// <summary>One snake_case name for each kind of failure.</summary>
        public readonly string[] FaultNames;

        /// <summary>How often each has happened since start-up.</summary>
        public readonly int[] FaultCounts;

        public long Requests;
        public long Replies;

        /// <summary>How often speed and load really arrive.</summary>
        public float RateHz;

        /// <summary>What is wrong now and what to check, or null while all is well.</summary>
        public string? Problem;

        public LinkHealth(string[] faultNames)
        {
            FaultNames = faultNames;
            FaultCounts = new int[faultNames.Length];
        }
    }
}
