namespace PumpMonitor.Firmware.Alarms
{
    /// <summary>Each bit is a fifth of a second, lowest first. No pattern is all on or all off, so a stuck loop shows.</summary>
    internal enum LedPattern
    {
        /// <summary>On, with one wink.</summary>
        Healthy = 0b0111_1111_1111_1111,

        /// <summary>On, with two winks.</summary>
        Advisory = 0b0101_1111_1111_1111,

        /// <summary>On, with three winks: it runs, but the instrument's health is not good.</summary>
        Impaired = 0b0101_0111_1111_1111,

        /// <summary>Slow and even.</summary>
        Learning = 0b0000_0000_1111_1111,

        /// <summary>Fast and even.</summary>
        Alarm = 0b0101_0101_0101_0101,

        /// <summary>Even, at half the alarm's pace.</summary>
        Acknowledged = 0b0011_0011_0011_0011,

        /// <summary>Off, with one flash.</summary>
        NoData = 0b0000_0000_0000_0001,

        /// <summary>Off, with two flashes.</summary>
        NoSettings = 0b0000_0000_0000_0101,

        /// <summary>Off, with three flashes.</summary>
        RelayTest = 0b0000_0000_0001_0101,
    }
}
