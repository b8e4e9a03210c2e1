using PumpMonitor.Tests.Support;

namespace PumpMonitor.Tests.Files;

/// <summary>However a log, a curve or settings were saved, they mean the same.</summary>
[TestClass]
public sealed class VariantTests : IDisposable
{
    // 30, 40 and 22.5 l/s.
    private const string Log =
        "time,speed_rpm,shaft_power_kw\n2025-03-13T10:00:00,1500,11\n2025-03-13T10:15:00,1500,13\n2025-03-13T10:30:00,1500,9.5\n";
    private const string Curve = "Flow [m³/h],Head [m],Shaft power [kW]\n0,30,5\n72,28.4,9\n144,23.6,13\n216,15.6,17.25\n";

    private readonly Scratch _scratch = new();

    public static IEnumerable<string> TextWays => Saved.Text.Keys;

    public static IEnumerable<string> TableWays => Saved.Table.Keys;

    [TestMethod]
    [DynamicData(nameof(TableWays))]
    public void A_log(string way) => ExpectTheLog(_scratch.Write("log.csv", Saved.Table[way](Log)));

    [TestMethod]
    [DynamicData(nameof(TableWays))]
    public void A_curve(string way)
    {
        var run = Tool.Run("curve", _scratch.Write("curve.csv", Saved.Table[way](Curve)), "--speed", "1500 rpm");

        Assert.Contains(
            "units = m3/h m kW\npoint = 0 30 5\npoint = 72 28.4 9\npoint = 144 23.6 13\npoint = 216 15.6 17.25\n", run.Output, run.Errors);
    }

    [TestMethod]
    [DynamicData(nameof(TextWays))]
    public void Settings(string way)
    {
        _scratch.Write("pump.ini", Saved.Text[way](RoundPump.Settings));

        Assert.StartsWith("Pumpe Süd", ExpectTheLog(_scratch.Write("log.csv", Log)).Output, StringComparison.OrdinalIgnoreCase);
    }

    [TestMethod]
    [DataRow("2025-03-13 10:{0}")]
    [DataRow("2025-03-13T12:{0}:00+02:00")]
    [DataRow("2025-03-13T10:{0}:00.000Z")]
    [DataRow("2025/03/13 10:{0}:00")]
    [DataRow("13.03.2025 10:{0}")]
    [DataRow("13/03/25 10:{0}")]
    [DataRow("3/13/2025 10:{0}:00 AM")]
    [DataRow("13-Mar-2025 10:{0}")]
    [DataRow("\"March 13, 2025 10:{0}\"")]
    public void A_spelling_of_the_date(string format) => ExpectTheLog(_scratch.Write("log.csv",
        $"time,speed_rpm,shaft_power_kw\n{string.Format(format, "00")},1500,11\n{string.Format(format, 15)},1500,13\n{string.Format(format, 30)},1500,9.5\n"));

    [TestMethod]
    [DataRow("Date,Time,Speed [rpm],Shaft power (W)|13.03.2025,10:00,1500,11000|13.03.2025,10:15,1500,13000|13.03.2025,10:30,1500,9500")]
    [DataRow("Timestamp,Motor speed,Shaft power|,1/min,hp|1741860000,1500,14.7512|1741860900,1500,17.4333|1741861800,1500,12.7397")]
    [DataRow("time,Output frequency [Hz],Torque [lbf-ft]|1741860000,50,51.650|1741860900,50,61.041|1741861800,50,44.607")]
    [DataRow("time,speed,Torque [%]|2025-03-13 10:00,1500 rpm,73.333|2025-03-13 10:15,1500 rpm,86.667|2025-03-13 10:30,1500 rpm,63.333")]
    [DataRow("time,speed_rpm,shaft_power_w|2025-03-13 10:00,\"1,500.0\",\"11,000\"|2025-03-13 10:15,\"1,500.0\",\"13,000\"|2025-03-13 10:30,\"1,500.0\",\"9,500\"")]
    [DataRow("time,speed_rpm,shaft_power_kw|2025-03-13 10:30,1500,9.5|2025-03-13 10:15,1500,13|2025-03-13 10:00,1500,11")]
    [DataRow(
        "time,N1,JT7|2025-03-13 10:00,1500,11|2025-03-13 10:15,1500,13|2025-03-13 10:30,1500,9.5",
        "--column",
        "speed=N1 [rpm]",
        "--column",
        "shaft_power=JT7 [kW]")]
    public void Other_headers_units_and_orders(string lines, params string[] flags) =>
        ExpectTheLog(_scratch.Write("log.csv", lines.Replace('|', '\n') + "\n"), flags);

    public void Dispose() => _scratch.Dispose();

    private Tool ExpectTheLog(string path, params string[] flags)
    {
        var (run, rows) = _scratch.Replay(path, flags);

        Assert.AreEqual(0, run.ExitStatus, run.Errors);
        Assert.AreEqual(
            "2025-03-13T10:00:00 108, 2025-03-13T10:15:00 144, 2025-03-13T10:30:00 81",
            string.Join(", ", rows.Select(row => $"{row["time"].TrimEnd('Z')} {double.Parse(row["flow_m3_h"]):0}")));
        return run;
    }
}
