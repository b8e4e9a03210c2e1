using System.CommandLine;
using PumpMonitor.Cli;
using PumpMonitor.Firmware.Alarms;
using PumpMonitor.Simulator;

namespace PumpMonitor.Benchmarks.Alarms;

internal sealed class AlarmBenchmark : ICommandDefinition
{
    private const double Threefold = 3;
    private const int BusyPlants = 6;
    private const int BusyDays = 5;
    private const int Runs = 60;

    private static readonly Situation[] Situations = Enum.GetValues<Situation>();

    public Command Define()
    {
        var tuning = new Option<bool>("--tuning") { Description = "Use the plants that are meant for changing the detector against." };
        var command =
            new Command("alarms", "False alarms, detection and naming on simulated plants, beside the published rule.") { tuning };
        command.SetAction(result =>
        {
            var setups = Setup.All(result.GetValue(tuning) ? Population.Tuning : Population.HeldOut);
            PrintFalseAlarms(setups);
            PrintDetection(setups);
            PrintFading(setups);
            PrintNaming(setups);
        });
        return command;
    }

    private static void PrintFalseAlarms(Setup[] setups)
    {
        Markdown.Header(
            $"Pump, speed step, polling; {BusyPlants * BusyDays} days each",
            "False alarms",
            "Published rule",
            "False advisories",
            "Watching");
        foreach (var setup in setups)
        {
            var trials = setup.Try(BusyPlants, rig => FalseAlarmTrial.Run(rig, BusyDays));
            Markdown.Row(
                setup.Name,
                $"{trials.Sum(trial => trial.Alarms)}",
                $"{trials.Sum(trial => trial.BareAlarms)}",
                $"{trials.Sum(trial => trial.FalseAdvisories)}",
                $"{100 * trials.Average(trial => trial.WatchingShare):0.0} %");
        }
    }

    private static void PrintDetection(Setup[] setups)
    {
        Markdown.Header(
            $"At three times normal; {setups.Length * Runs} runs each", "Caught in 20 s", "Worst set-up", "Median", "Published rule");
        foreach (var situation in Situations)
        {
            DetectionTrial[][] bySetup = [.. setups.Select(setup => setup.Try(Runs, rig => DetectionTrial.Run(rig, situation, Threefold)))];
            DetectionTrial[] all = [.. bySetup.SelectMany(trials => trials)];
            Markdown.Row(
                $"{situation}",
                $"{CaughtPercent(all):0.0} %",
                $"{bySetup.Min(CaughtPercent):0.0} %",
                $"{all.Select(trial => trial.CaughtS ?? int.MaxValue).Order().ElementAt(all.Length / 2)} s",
                $"{Percent(all, trial => trial.BareCaughtS != null):0.0} %");
        }
    }

    private static void PrintFading(Setup[] setups)
    {
        double[] ratios = [1.5, 2, 2.5, 3, 5];
        (string Name, Func<PlantDesign, PlantDesign> Vary)[] drives =
        [
            ("Torque filter 0.1 s, step 0.1 %", design => design),
            ("Filter 0.5 s", design => design with { TorqueFilterHz = 1 / Math.PI }),
            ("Filter 2 s", design => design with { TorqueFilterHz = 0.25 / Math.PI }),
            ("Step 0.5 %", design => design with { TorqueStep = 0.005 }),
            ("Step 1 %", design => design with { TorqueStep = 0.01 }),
        ];
        Markdown.Header(["Caught in 20 s, at times normal", .. ratios.Select(ratio => $"{ratio}")]);
        foreach (var (name, vary) in drives)
        {
            Markdown.Row([name, .. ratios.Select(ratio => $"{CaughtPercent([.. AnySituation(setups, vary, ratio)]):0} %")]);
        }
    }

    private static IEnumerable<DetectionTrial> AnySituation(Setup[] setups, Func<PlantDesign, PlantDesign> vary, double ratio) =>
        from setup in setups
        from situation in Situations
        from trial in (setup with { Vary = vary }).Try(Runs / 10, rig => DetectionTrial.Run(rig, situation, ratio))
        select trial;

    private static void PrintNaming(Setup[] setups)
    {
        Markdown.Header($"Named rightly; {setups.Length * Runs} runs each", "Data sheet curve", "Otherwise", "Curve measured on site");
        foreach (var (fault, alarm) in NamingTrial.Faults)
        {
            int right = 1 << (int)alarm;
            int[] Raised(bool measured) =>
                [.. setups.SelectMany(setup => (setup with { CurveIsMeasured = measured }).Try(Runs, rig => NamingTrial.Run(rig, fault)))];
            int[] published = Raised(measured: false);
            var otherwise = published.Where(raised => raised != right).CountBy(NamingTrial.Describe).OrderByDescending(pair => pair.Value);
            Markdown.Row(
                $"`{AlarmText.NameOf(alarm)}`",
                $"{Percent(published, raised => raised == right):0.0} %",
                string.Join("; ", otherwise.Select(pair => $"{pair.Key} ({pair.Value})")),
                $"{Percent(Raised(measured: true), raised => raised == right):0.0} %");
        }
    }

    private static double CaughtPercent(DetectionTrial[] trials) => Percent(trials, trial => trial.CaughtS != null);

    private static double Percent<T>(T[] all, Func<T, bool> counts) => 100.0 * all.Count(counts) / all.Length;
}
