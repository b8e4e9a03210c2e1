using PumpMonitor.Firmware.Estimation;
using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Web.Trends
{
    /// <summary>The last ten minutes and the last day, for the page's trends. Kept in memory only; a fleet has Prometheus.</summary>
    internal sealed class History
    {
        public readonly Trend Recent = new(intervalMs: 5000, capacity: 120);
        public readonly Trend Day = new(intervalMs: 600000, capacity: 144);

        private readonly Figure _cell = new();

        /// <summary>Call once a second, with or without a monitor, so that a gap shows as one.</summary>
        public void Record(long nowMs, ConditionMonitor? monitor)
        {
            Trend recent = Recent;
            if (recent.Advance(nowMs))
            {
                for (int column = 0; column < Trend.Columns; column++)
                {
                    recent.Read(recent.Count - 1, column, _cell);
                    Day.Add(column, _cell);
                }
            }

            Day.Advance(nowMs);
            if (monitor != null)
            {
                OperatingPoint point = monitor.Point;
                recent.Add(0, point.SpeedRpm);
                recent.Add(1, point.FlowM3S);
                recent.Add(2, point.FlowLowM3S);
                recent.Add(3, point.FlowHighM3S);
                recent.Add(4, point.SpecificEnergyJM3);
                recent.Add(5, monitor.Protection.Detector.Speed.Ratio);
                recent.Add(6, monitor.Protection.Detector.Torque.Ratio);
            }
        }
    }
}
