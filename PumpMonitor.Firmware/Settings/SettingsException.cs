using System;

namespace PumpMonitor.Firmware.Settings
{
    /// <summary>A fault in the settings. The message says what is wrong and how to mend it.</summary>
    internal sealed class SettingsException : Exception
    {
        public SettingsException(int line, string message)
            : base(message)
        {
            Line = line;
        }

        /// <summary>Counted from 1; 0 where the fault is something missing from the file.</summary>
        public int Line { get; }
    }
}
