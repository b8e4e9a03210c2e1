using MathNet.Numerics.Statistics;
using PumpMonitor.Cli.Fitting;
using PumpMonitor.Firmware.Energy;
using PumpMonitor.Firmware.Hydraulics;

namespace PumpMonitor.Cli.Wear;

/// <summary>One day's head-flow or shut-off test.</summary>
/// <param name="Day">Days since 1970, or since the log's zero; null in a file without time.</param>
/// <param name="PointCount">How many steady points the day has.</param>
/// <param name="LeakageShare">Their median, over best-efficiency flow; null where the curve is too flat at all of them.</param>
internal sealed record WearTest(long? Day, int PointCount, double? LeakageShare)
{
    public const long DayMs = 86_400_000;

    public static WearTest[] Of(PumpModel pump, IEnumerable<FieldPoint> points) =>
    [
        .. points.GroupBy(point => point.TimeMs / DayMs).OrderBy(day => day.Key).Select(day =>
        {
            double[] shares = [.. day.Select(point => Leakage(pump, point)).OfType<double>()];
            return new WearTest(day.Key, day.Count(), shares.Length > 0 ? shares.Median() : null);
        }),
    ];

    /// <summary>The least leakage that the curve's own error could not pass for, at a point of the curve.</summary>
    public static double Doubt(PumpModel pump, double curveFlowM3S)
    {
        float headM = pump.Curve.HeadAt((float)curveFlowM3S);
        double byHead = (pump.Curve.FlowAtHead(headM - (pump.Trust.Head * pump.Best.HeadM)) - pump.Curve.FlowAtHead(headM)) / pump.Best.FlowM3S;
        return 1.96 * double.Hypot(byHead, pump.Trust.Flow);
    }

    private static double? Leakage(PumpModel pump, FieldPoint point)
    {
        double flowM3S = point.MeteredM3S!.Value;
        float speedRpm = (float)(point.SpeedRatio * pump.SpeedRpm);
        return WearTrend.TryLeakage(pump, speedRpm, (float)flowM3S, (float)point.MeasuredHeadM(flowM3S)!.Value, out float share) ? share : null;
    }
}
