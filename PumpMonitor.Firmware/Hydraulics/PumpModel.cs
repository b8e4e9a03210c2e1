using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Hydraulics
{
    /// <summary>
    /// The pump as installed, with its motor, liquid, gauges and system. Curves hold at <see cref="SpeedRpm"/>; at n
    /// times that speed, flow scales with n, head with n² and power with n³.
    /// </summary>
    internal sealed class PumpModel
    {
        public const string Sections = "pump curve motor fluid gauges system calibration";
        public const string CurveKeys = "source power units point npsh density power_uncertainty head_uncertainty flow_uncertainty";
        private const int MaxNameLength = 60;

        public readonly string Name;
        public readonly float SpeedRpm;

        /// <summary>For the fitted impeller and the real liquid.</summary>
        public readonly PumpCurve Curve;

        /// <summary>The best-efficiency point of <see cref="Curve"/>.</summary>
        public readonly CurvePoint Best;
        public readonly CurveTrust Trust;
        public readonly MeteredDuty Metered;

        /// <summary>Whether the curve's power is drawn by the motor rather than by the shaft.</summary>
        public readonly bool CurveIsElectrical;

        /// <summary>Times the curve's power: electrical power.</summary>
        public readonly float ElectricalPerCurvePower;

        /// <summary>E_s at the best-efficiency point, the base of relative E_s.</summary>
        public readonly float BestSpecificEnergyJM3;

        public readonly NpshCurve? Npsh;
        public readonly Motor Motor;
        public readonly Fluid Fluid;
        public readonly Gauges Gauges;
        public readonly SystemCurve System;

        public PumpModel(SettingsFile file)
        {
            Section pump = file.Open(
                "pump", "name speed bep_flow bep_head bep_power stages curve_family impeller_diameter curve_diameter trim_law");
            Section curve = file.Open("curve", CurveKeys);
            Name = ReadName(pump.Find("name"));
            SpeedRpm = pump.Require("speed", "1450 rpm").Measure(Quantity.Speed, 50f, 30000f);
            CurveIsElectrical = curve.Choice("power", "shaft electrical") == 1;
            Fluid = new Fluid(file);

            var given = new GivenCurve(pump, curve, SpeedRpm);
            var trim = new ImpellerTrim(pump);
            float powerScale = trim.Flow * trim.Head * Fluid.DensityKgM3 / given.DensityKgM3;
            Best = given.Best.Scaled(trim.Flow, trim.Head, powerScale);
            CurvePoint[] points = given.Points;
            for (int i = 0; i < points.Length; i++)
            {
                points[i] = points[i] == given.Best ? Best : points[i].Scaled(trim.Flow, trim.Head, powerScale);
            }

            Curve = new PumpCurve(points, Best);
            Trust = given.Trust;
            Metered = new MeteredDuty(file);
            Npsh = NpshCurve.Read(curve);
            Motor = new Motor(file, Best.PowerW);
            Gauges = new Gauges(file);
            System = new SystemCurve(file);
            ElectricalPerCurvePower = CurveIsElectrical ? 1f : 1f / Motor.Efficiency;
            BestSpecificEnergyJM3 = Best.PowerW * ElectricalPerCurvePower / Best.FlowM3S;
        }

        private static string ReadName(Setting? name) =>
            name == null ? "Pump"
            : name.Text.Length <= MaxNameLength ? name.Text
            : throw name.Fault("shorten it to " + MaxNameLength.ToString() + " characters.");
    }
}
