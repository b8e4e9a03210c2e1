using System.CommandLine;
using PumpMonitor.Cli;

namespace PumpMonitor.Benchmarks.Replaying;

/// <summary>How long <c>audit</c> takes over a fleet, and how that grows with the rows.</summary>
internal sealed class AuditBenchmark : ICommandDefinition
{
    private const int Pumps = 100;
    private const int RowsAYear = 365 * 288;

    public Command Define()
    {
        var command = new Command("audit", "Time and peak memory of audit, for 100 pumps with 5-minute rows. Needs 600 MB of disk.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        using var logs = new MadeLogs();
        var pump = MadeLogs.Pump;
        string nameplate = $"{pump.SpeedRpm},{pump.BepFlowM3S},{pump.BepHeadM},{pump.BepPowerW}";
        Markdown.Header("Pumps", "Rows of each", "Time", "Processor time", "Peak memory");
        foreach (int rows in new[] { RowsAYear / 10, RowsAYear })
        {
            File.WriteAllLines(logs.PathOf("fleet.csv"), Enumerable.Range(0, Pumps)
                .Select(i => $"{logs.Write($"{i}.csv", rows, TimeSpan.FromMinutes(5), firstRow: 360 * i)},{nameplate}")
                .Prepend("log,speed [rpm],bep_flow [m3/s],bep_head [m],bep_power [W]"));
            var run = ToolRun.Of("audit", logs.PathOf("fleet.csv"), "--price", "0.15");
            Markdown.Row($"{Pumps}", $"{rows:N0}", $"{run.Seconds:0.0} s", $"{run.ProcessorSeconds:0.0} s", $"{run.PeakMegabytes:0} MB");
        }
    }
}
