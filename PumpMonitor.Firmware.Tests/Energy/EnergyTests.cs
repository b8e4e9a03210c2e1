using PumpMonitor.Firmware.Energy;
using PumpMonitor.Firmware.Sampling;
#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif

namespace PumpMonitor.Firmware.Tests.Energy
{
    [TestClass]
    public class EnergyTests
    {
        private const long HourMs = 3600000;
        private const string Lossless = Bench.Curve + "[motor]\nefficiency = 100 %\n";

        [TestMethod]
        public void An_hour_at_11_kW_and_30_litres_a_second_is_11_kWh_and_108_cubic_metres()
        {
            var bench = new Bench(Lossless);
            bench.Monitor.LongestIntervalMs = HourMs;
            bench.At(1500).With(Signal.ShaftPowerW, 11000).Settle();
            bench.After(HourMs);
            Totals totals = bench.Monitor.Totals;
            Expect.Near(11, totals.EnergyKwh, 1e-6);
            Expect.Near(108, totals.VolumeM3, 0.01);
            Expect.Near(1, totals.RunningHours, 1e-9);
            Assert.IsTrue(
                totals.VolumeLowMillilitres < totals.VolumeMillilitres && totals.VolumeMillilitres < totals.VolumeHighMillilitres);
        }

        [TestMethod]
        public void Totals_still_count_a_second_after_thirty_years_and_do_not_bridge_a_gap()
        {
            const long ThirtyYears = 11000L * 1000 * 3600 * 24 * 365 * 30;
            var bench = new Bench(Lossless);
            bench.Monitor.Totals.EnergyMillijoules = ThirtyYears;
            bench.At(1500).With(Signal.ShaftPowerW, 11000).Settle();
            bench.After(1000);
            bench.After(HourMs);
            Assert.AreEqual(ThirtyYears + 11000000, bench.Monitor.Totals.EnergyMillijoules);
        }

        [TestMethod]
        public void The_advised_speed_follows_the_static_head_within_its_table()
        {
            var bench = new Bench(Lossless + "[system]\ndischarge_level = 20 m\n"
                + "[advice]\nunits = m rpm kWh/m3\npoint = 10 1000 0.04\npoint = 14 1200 0.06");
            SpeedAdvice advice = bench.Monitor.Advice;
            bench.At(1500).With(Signal.ShaftPowerW, 11000).With(Signal.SuctionLevelM, 8).Settle();
            Expect.Near(1100, advice.SpeedRpm.Value, 0.1);
            Expect.Near(1 - (0.05 / (11.0 / 108)), advice.Saving.Value, 0.001);

            bench.With(Signal.SuctionLevelM, 0).Settle();
            Assert.IsFalse(advice.SpeedRpm.Known);
        }

        [TestMethod]
        public void Leakage_and_its_growth_come_from_head_and_metered_flow()
        {
            // The impeller passes 40 l/s throughout; the leak grows by 0.8 l/s, 2 % of that, in each 720 hours.
            var bench = new Bench(Lossless);
            bench.Monitor.LongestIntervalMs = 4 * HourMs;
            bench.At(1500).With(Signal.ShaftPowerW, 13000).With(Signal.HeadM, 23.6);
            for (int hour = 0; hour <= 1440; hour += 4)
            {
                bench.With(Signal.MeasuredFlowM3S, 0.040 - (0.0008 * hour / 720)).After(4 * HourMs);
            }

            Expect.Near(0.04, bench.Point.LeakageShare.Value, 0.001);
            Expect.Between(-0.02, 0.02, bench.Point.LeakageShareLow.Value);
            Expect.Near(0.02, bench.Monitor.Wear.GrowthPerMonth.Value, 0.0005);
        }

        [TestMethod]
        public void A_flat_head_curve_tells_nothing_of_leakage()
        {
            var bench = new Bench(Lossless);
            bench.Monitor.LongestIntervalMs = 4 * HourMs;
            bench.At(1500).With(Signal.ShaftPowerW, 6000).With(Signal.HeadM, 29.8).With(Signal.MeasuredFlowM3S, 0.002).Settle();
            Assert.IsFalse(bench.After(4 * HourMs).LeakageShare.Known);
        }
    }
}
