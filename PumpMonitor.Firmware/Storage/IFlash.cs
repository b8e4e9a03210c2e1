namespace PumpMonitor.Firmware.Storage
{
    /// <summary>Named files that outlive a power cut. Either call may throw anything.</summary>
    internal interface IFlash
    {
        /// <summary>The whole file, or null where there is none.</summary>
        byte[]? Read(string name);

        /// <summary>Replaces a file, durably once it returns. A cut may leave that file in any state, but no other.</summary>
        void Write(string name, byte[] bytes, int count);
    }
}
