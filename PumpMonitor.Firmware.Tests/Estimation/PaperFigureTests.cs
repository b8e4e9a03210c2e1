using PumpMonitor.Firmware.Sampling;
#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif

namespace PumpMonitor.Firmware.Tests.Estimation
{
    [TestClass]
    public class PaperFigureTests
    {
        [TestMethod]
        public void Nameplate_flow_misses_the_measured_A11_50_as_Poyhonens_tables_say() => ExpectErrors(
            new Bench("[pump]\nspeed = 1420 rpm\nbep_flow = 14 l/s\nbep_head = 13.6 m\nbep_power = 2.7 kW"),
            new[] { -1.637e-5, 3.310e-3, 0.379, 38.572 },
            new[] { -8.5, -9.2, -10.0, -10.8, -12.7 });

        [TestMethod]
        public void Nameplate_flow_misses_the_measured_A22_80_as_Poyhonens_tables_say() => ExpectErrors(
            new Bench(Bench.Nameplate),
            new[] { -1.082e-5, 2.418e-3, 0.423, 48.553 },
            new[] { 6.7, 6.5, 7.3, 10.1, 21.0 });

        [TestMethod]
        public void Relative_specific_energy_of_1_23_at_1450_rpm_is_1_48_at_1595_rpm()
        {
            // Ahonen's pump, section 2.3.1: 61.1 Wh/m³ at 28 l/s, and 1.23 times that at 70 % of it.
            var bench = new Bench("[pump]\nspeed = 1450 rpm\n[motor]\nefficiency = 100 %\n[curve]\nunits = l/s m W\n"
                + "point = 0 19.5 3000\npoint = 19.6 18 5302.8\npoint = 28 16 6158.9\npoint = 40 11 7000");
            Expect.Near(61.1, bench.Pump.BestSpecificEnergyJM3 / 3600, 0.05);
            Expect.Near(1.23, bench.At(1450).With(Signal.ShaftPowerW, 5302.8).Settle().RelativeSpecificEnergy.Value, 0.005);
            Expect.Near(1.48, bench.At(1595).With(Signal.ShaftPowerW, 5302.8 * 1.331).Settle().RelativeSpecificEnergy.Value, 0.01);
            Expect.Near(0.7, bench.Point.BepShare.Value, 0.001);
        }

        private static void ExpectErrors(Bench bench, double[] measured, double[] errors)
        {
            int[] percents = { 60, 70, 85, 100, 120 };
            for (int i = 0; i < percents.Length; i++)
            {
                int q = percents[i];
                double powerPercent = (((((measured[0] * q) + measured[1]) * q) + measured[2]) * q) + measured[3];
                bench.At(bench.Pump.SpeedRpm).With(Signal.ShaftPowerW, bench.Pump.Best.PowerW * powerPercent / 100).Settle();
                Expect.Near(errors[i], (bench.Point.BepShare.Value * 100) - q, 0.2);
                Expect.Between(bench.Point.BepShareLow.Value, bench.Point.BepShareHigh.Value, q / 100.0);
            }
        }
    }
}
