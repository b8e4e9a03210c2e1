using PumpMonitor.Firmware.Numerics;
using PumpMonitor.Firmware.Web.Trends;
#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif

namespace PumpMonitor.Firmware.Tests.Web
{
    [TestClass]
    public class TrendTests
    {
        [TestMethod]
        public void A_cell_keeps_three_digits_at_any_size()
        {
            var trend = new Trend(1000, 4);
            trend.Advance(0);
            for (float value = 1e-7f; value < 1e9f; value *= 3.7f)
            {
                Add(trend, 0, value);
                trend.Advance(1000L * (trend.Count + 1));
                Expect.Near(1, Cell(trend, trend.Count - 1, 0).Value / value, 0.0005);
            }
        }

        [TestMethod]
        public void A_row_holds_means_and_peaks_and_a_gap_is_not_zero()
        {
            var trend = new Trend(1000, 4);
            trend.Advance(0);
            Add(trend, 0, 10f);
            Add(trend, 0, 20f);
            Add(trend, 1, 0f);
            Add(trend, Trend.FirstPeakColumn, 4f);
            Add(trend, Trend.FirstPeakColumn, 1f);
            trend.Advance(2500);

            Expect.Near(15, Cell(trend, 0, 0).Value, 0);
            Expect.Near(4, Cell(trend, 0, Trend.FirstPeakColumn).Value, 0);
            Expect.Near(0, Cell(trend, 0, 1).Value, 1e-9);
            Assert.IsTrue(Cell(trend, 0, 1).Known);
            Assert.IsFalse(Cell(trend, 1, 0).Known);
            Assert.AreEqual(2, trend.Count);
        }

        private static void Add(Trend trend, int column, float value) => trend.Add(column, new Figure { Known = true, Value = value });

        private static Figure Cell(Trend trend, int row, int column)
        {
            var cell = new Figure();
            trend.Read(row, column, cell);
            return cell;
        }
    }
}
