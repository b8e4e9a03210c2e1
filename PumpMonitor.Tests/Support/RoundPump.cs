using PumpMonitor.Benchmarks.Accuracy;

namespace PumpMonitor.Tests.Support;

/// <summary>
/// A pump whose figures can be worked out by hand. At 1500 rpm, with Q in l/s, head is 30 - Q²/250 m and power is
/// 5 + Q/5 kW. Its best point is at 40 l/s, and its motor has no losses.
/// </summary>
internal static class RoundPump
{
    public const string Settings = """
        [pump]
        name = Pumpe Süd
        speed = 1500 rpm  # of the curve
        [curve]
        source = measured
        units = l/s m kW
        point = 0 30 5
        point = 10 29.6 7
        point = 20 28.4 9
        point = 30 26.4 11
        point = 40 23.6 13
        point = 50 20 15
        point = 60 15.6 17
        [motor]
        rated_power = 15 kW
        rated_speed = 1500 rpm
        rated_frequency = 50 Hz
        efficiency = 100 %

        """;

    /// <summary>Replays a log, and returns how the tool ended and the rows of its results by column.</summary>
    public static (Tool Run, Dictionary<string, string>[] Rows) Replay(this Scratch scratch, string logPath, params string[] flags)
    {
        string settings = File.Exists(scratch.PathOf("pump.ini")) ? scratch.PathOf("pump.ini") : scratch.Write("pump.ini", Settings);
        var run = Tool.Run(["replay", logPath, "--settings", settings, "--out", scratch.PathOf("out.csv"), .. flags]);
        return (run, run.ExitStatus == 0 ? Sheet.Read(scratch.PathOf("out.csv")).RowsByHeader() : []);
    }
}
