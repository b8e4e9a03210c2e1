namespace PumpMonitor.Firmware.Storage
{
    /// <summary>All that the device keeps in flash, and whether keeping it works.</summary>
    internal sealed class Store
    {
        public readonly SettingsStore Settings;
        public readonly StateStore State;

        public Store(IFlash flash)
        {
            var crc = new Crc32();
            Settings = new SettingsStore(flash, crc);
            State = new StateStore(flash, crc);
        }

        public bool HoldsNewerFormat => Settings.Slots.HoldsNewerFormat || State.Slots.HoldsNewerFormat;

        /// <summary>The cheap test for <see cref="Problem"/>: on the device, each use of a literal allocates.</summary>
        public bool HasProblem => Settings.Slots.HasProblem || State.Slots.HasProblem;

        public string? Problem =>
            HoldsNewerFormat ? "The store was written by a newer release, and is left as it is. Nothing new is kept until you upgrade."
            : Settings.Slots.LastWriteFailed || State.Slots.LastWriteFailed ? "Writing to the store failed: it is full or worn."
            : State.Slots.WasLost ? "Both copies of the stored state were damaged, so totals and baseline began again at this start."
            : Settings.Slots.WasLost ? "Both copies of the stored settings were damaged. Check the settings in force."
            : null;
    }
}
