using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Hydraulics
{
    /// <summary>The liquid being pumped: <c>[fluid]</c>. Water at 20 °C and sea level unless set.</summary>
    internal sealed class Fluid
    {
        public const float GravityMS2 = 9.80665f;
        public const float WaterKgM3 = 998.2f;

        public readonly float DensityKgM3;

        /// <summary>ρg: the pressure of one metre of head.</summary>
        public readonly float PaPerM;

        /// <summary>How far the atmosphere's pressure lies above the vapour pressure.</summary>
        public readonly float BoilingMarginPa;

        public Fluid(SettingsFile file)
        {
            Section fluid = file.Open("fluid", "density vapour_pressure atmospheric_pressure");
            DensityKgM3 = fluid.Measure("density", Quantity.Density, 300f, 3000f, WaterKgM3);
            PaPerM = DensityKgM3 * GravityMS2;
            BoilingMarginPa = fluid.Measure("atmospheric_pressure", Quantity.Pressure, 5e4f, 1.2e5f, 101325f)
                - fluid.Measure("vapour_pressure", Quantity.Pressure, 0f, 1e7f, 2339f);
        }
    }
}
