using PumpMonitor.Firmware.Energy;
using PumpMonitor.Firmware.Hydraulics;
using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware
{
    /// <summary>All that the monitor itself reads from the settings.</summary>
    internal sealed class MonitorSettings
    {
        public const string Sections = PumpModel.Sections + " energy advice";

        public readonly PumpModel Pump;
        public readonly Tariff Tariff;
        public readonly SpeedTable? SpeedTable;

        private MonitorSettings(SettingsFile file)
        {
            Pump = new PumpModel(file);
            Tariff = new Tariff(file);
            SpeedTable = SpeedTable.Read(file);
        }

        public static MonitorSettings Read(SettingsFile file) => new(file);
    }
}
