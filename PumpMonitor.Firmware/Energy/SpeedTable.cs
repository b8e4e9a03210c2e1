using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Energy
{
    /// <summary>The least-energy speed for each static head, as <c>pumpmonitor optimize</c> writes it: <c>[advice]</c>.</summary>
    internal sealed class SpeedTable
    {
        public readonly float[] StaticHeadM;
        public readonly float[] SpeedRpm;

        /// <summary>E_s at that speed.</summary>
        public readonly float[] SpecificEnergyJM3;

        private SpeedTable(float[][] rows, Setting[] lines)
        {
            StaticHeadM = PointTable.Column(rows, lines, 0);
            SpeedRpm = PointTable.Column(rows, lines, 1);
            SpecificEnergyJM3 = PointTable.Column(rows, lines, 2);
        }

        public static SpeedTable? Read(SettingsFile file)
        {
            Section advice = file.Open("advice", "units point");
            Setting[] lines = advice.All("point");
            if (lines.Length == 0)
            {
                return null;
            }

            double[] factors = PointTable.Factors(
                advice, new[] { Quantity.Length, Quantity.Speed, Quantity.SpecificEnergy }, "m rpm kWh/m3");
            return new SpeedTable(PointTable.Rows(lines, factors, "static head, speed and specific energy"), lines);
        }
    }
}
