using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Hydraulics
{
    /// <summary>Where the two pressure gauges sit: <c>[gauges]</c> (Ahonen 2011, eq. 3.1 to 3.3).</summary>
    internal sealed class Gauges
    {
        /// <summary>The discharge gauge's height above the suction gauge.</summary>
        public readonly float HeightM;

        /// <summary>Times flow squared: the head that the pressure difference leaves out.</summary>
        public readonly float HiddenHeadS2M5;

        /// <summary>Times flow squared: the velocity head at the suction gauge.</summary>
        public readonly float SuctionVelocityHeadS2M5;

        public Gauges(SettingsFile file)
        {
            Section gauges = file.Open("gauges", "height suction_diameter discharge_diameter suction_loss discharge_loss");
            HeightM = gauges.Measure("height", Quantity.Length, -1000f, 1000f, 0f);
            if (gauges.Find("suction_diameter") == null && gauges.Find("discharge_diameter") == null
                && gauges.Find("suction_loss") == null && gauges.Find("discharge_loss") == null)
            {
                return;
            }

            SuctionVelocityHeadS2M5 = VelocityHead(gauges.Require("suction_diameter", "100 mm"));
            HiddenHeadS2M5 = (VelocityHead(gauges.Require("discharge_diameter", "80 mm")) * (1f + Loss(gauges, "discharge_loss")))
                - (SuctionVelocityHeadS2M5 * (1f - Loss(gauges, "suction_loss")));
        }

        private static float VelocityHead(Setting diameter)
        {
            float boreM = diameter.Measure(Quantity.Length, 0.005f, 5f);
            float areaM2 = 0.78539816f * boreM * boreM;
            return 1f / (2f * Fluid.GravityMS2 * areaM2 * areaM2);
        }

        private static float Loss(Section gauges, string key)
        {
            Setting? loss = gauges.Find(key);
            return loss == null ? 0f : loss.Number(0f, 100f);
        }
    }
}
