namespace PumpMonitor.Firmware
{
    internal static class Product
    {
        /// <summary>As in Directory.Build.props; a test holds the two together.</summary>
        public const string Version = "0.1.0";
    }
}
