using PumpMonitor.DeviceBuild.Metering;

namespace PumpMonitor.Benchmarks.Budget;

/// <summary>
/// The device build, playing <see cref="PlantHour"/> over and over. Its 32-bit clock wraps after ten minutes and every
/// 49.7 days.
/// </summary>
/// <param name="LiveBytes">At the end of each stage.</param>
/// <param name="RelayChanges">In each stage.</param>
internal sealed record LongRun(int[] LiveBytes, int[] RelayChanges, double RunningHours, int MissedSamples)
{
    public static LongRun Of(int stages, int hoursAStage)
    {
        var runtime = new MeteredRuntime(Checkout.Image.Assemblies, new Instrumenter(typeof(StandIns), counts: false));
        var (liveBytes, relayChanges, runningHours, missedSamples) = runtime.Run(Measure, (stages, hoursAStage));
        return new(liveBytes, relayChanges, runningHours, missedSamples);
    }

    private static (int[], int[], double, int) Measure((int Stages, int HoursAStage) plan)
    {
        using var bench = new Bench(Site.DriveAndLoops);
        var (liveBytes, relayChanges) = (new int[plan.Stages], new int[plan.Stages]);
        for (int stage = 0; stage < plan.Stages; stage++)
        {
            int before = bench.RelayChanges;
            bench.RunTo((stage + 1L) * plan.HoursAStage * PlantHour.LengthMs);
            bench.GetStatus();
            liveBytes[stage] = bench.LiveBytes().Values.Sum();
            relayChanges[stage] = bench.RelayChanges - before;
        }

        return (liveBytes, relayChanges, bench.Monitor.Totals.RunningHours, bench.Instrument.Board.MissedSamples);
    }
}
