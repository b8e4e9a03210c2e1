using PumpMonitor.Firmware.Diagnosis;
using PumpMonitor.Firmware.Sampling;
using PumpMonitor.Firmware.Tests.Alarms;
#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif

namespace PumpMonitor.Firmware.Tests.Diagnosis
{
    [TestClass]
    public class DiagnosisTests
    {
        private const string Npsh = "npsh = 0 4\nnpsh = 60 4\n";

        [TestMethod]
        public void Outside_70_to_120_per_cent_an_advisory_comes_and_leaves_the_relay_alone()
        {
            AlarmBench high = new AlarmBench().Run(301, PowerAt(1.33));
            Assert.AreEqual("high_flow ", high.Announced);
            Assert.IsTrue(high.Protection.RelayEnergised);
            Assert.AreEqual("low_flow specific_energy ", new AlarmBench().Run(301, PowerAt(0.45)).Announced);
        }

        [TestMethod]
        public void An_uncertain_flow_raises_nothing_while_its_range_reaches_the_preferred_region()
        {
            AlarmBench bench = new AlarmBench("power_uncertainty = 10 %").Run(400, PowerAt(0.5));
            Expect.Near(0.5, bench.Bench.Point.BepShare.Value, 0.01);
            Assert.AreEqual(string.Empty, bench.Announced);
        }

        [TestMethod]
        public void A_closed_valve_and_run_out_are_told_by_the_flow()
        {
            Assert.AreEqual("closed_valve ", new AlarmBench().Run(31, PowerAt(0)).Announced);
            Assert.AreEqual("run_out ", new AlarmBench().Run(40, PowerAt(1.45)).Announced);
        }

        /// <summary>Ahonen 2011, 4.5. The pump requires 4 m, and at a ratio of 1 it has lost 3 % of its head.</summary>
        [TestMethod]
        public void An_NPSH_ratio_of_1_35_parts_a_safe_margin_from_a_low_one()
        {
            Assert.AreEqual(string.Empty, WithNpshRatio(1.37));
            Assert.AreEqual("low_npsh ", WithNpshRatio(1.33));
            Assert.AreEqual("cavitation low_npsh ", WithNpshRatio(0.98));
        }

        /// <summary>
        /// Relative E_s is (n / 1500)² (5 + 8 q) / 13 q at a share q of best flow, which is 1.25 at q = 0.921 for 1650
        /// rpm.
        /// </summary>
        [TestMethod]
        public void The_recommendable_region_shrinks_as_speed_rises()
        {
            RecommendableRegion region = new AlarmBench().Protection.Region;
            Expect.Near(0.7, region.LowAt(1500), 0.001);
            Expect.Near(0.921, region.LowAt(1650), 0.002);
            Expect.Near(1.2, region.LowAt(1900), 0.001);
        }

        /// <summary>Eq. 2.22; and at full speed, a total index of 0.15 at 47 and 92 % of best flow (section 2.3.2).</summary>
        [TestMethod]
        public void The_reliability_indices_are_those_of_Ahonen()
        {
            Reliability indices = new AlarmBench("[alarms]\nmax_speed = 1620 rpm").Protection.Reliability;
            Expect.Near(0.6, indices.SpeedIndex(810), 0.001);
            Expect.Near(0.15, indices.TotalIndex(1620, 0.47f), 0.005);
            Expect.Near(0.15, indices.TotalIndex(1620, 0.92f), 0.005);
        }

        private static double PowerAt(double bepShare) => 5000 + (8000 * bepShare);

        private static string WithNpshRatio(double ratio)
        {
            var bench = new AlarmBench(Npsh);
            bench.Bench.With(Signal.SuctionPressurePa, (ratio * 4 * 998.2 * 9.80665) + 2339 - 101325);
            return bench.Run(31, AlarmBench.BestW).Announced;
        }
    }
}
