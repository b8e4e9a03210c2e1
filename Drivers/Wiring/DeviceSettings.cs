using PumpMonitor.Firmware;
using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Drivers.Wiring
{
    /// <summary>A whole settings file, checked. The device and every command read it here, so they refuse the same things.</summary>
    internal sealed class DeviceSettings
    {
        public readonly MonitorSettings Monitor;

        private DeviceSettings(SettingsFile file)
        {
            file.RefuseSectionsOtherThan(MonitorSettings.Sections);
            Monitor = MonitorSettings.Read(file);
        }

        public static DeviceSettings Read(byte[] file) => new(SettingsFile.Parse(file));
    }
}
