using PumpMonitor.Tests.Support;

namespace PumpMonitor.Tests.Files;

[TestClass]
public sealed class BadLogTests : IDisposable
{
    private const string Header = "time_s,speed_rpm,shaft_power_kw|";

    private readonly Scratch _scratch = new();

    [TestMethod]
    [DataRow("", "the file is empty")]
    [DataRow(Header, "line 1: no rows below the headers")]
    [DataRow(Header + "0,1500,11|1,1500,about 11", "line 3: 'about 11' under 'shaft_power_kw' is not a number")]
    [DataRow(Header + "0,1500,11|1,1500,11,5|2,1500,11", "line 3: 4 cells under 3 headers")]
    [DataRow(Header + "0,1500|1,1500,11", "line 2: 2 cells under 3 headers")]
    [DataRow(Header + "0,1500,\"11|1,1500,11", "a quote is never closed")]
    [DataRow("time_s,shaft_power_kw|0,11", "line 1: no speed or frequency")]
    [DataRow("time_s,speed_rpm,power_kw|0,1500,11", "may be shaft power or electrical power")]
    [DataRow("time_s,speed_rpm,Torque [furlong]|0,1500,11", "the unknown unit 'furlong'")]
    [DataRow("time_s,speed,shaft_power_kw|0,1500,11", "'speed' has no unit")]
    [DataRow("time_s,speed_rpm,Speed [rpm],shaft_power_kw|0,1500,1400,11", "could each be the speed")]
    [DataRow("time,speed_rpm,shaft_power_kw|01/02/2025 10:00,1500,11", "Add --date-order")]
    [DataRow("time,speed_rpm,shaft_power_kw|17,1500,11", "is a number with no unit")]
    [DataRow("time_s;speed_rpm;shaft_power_kw|0;1.500;11", "Add --decimal point or --decimal comma")]
    public void What_is_wrong_or_in_doubt_is_refused_by_name_and_leaves_no_file(string lines, string message)
    {
        var (run, _) = Replay(lines);

        Assert.AreEqual(2, run.ExitStatus);
        Assert.StartsWith(_scratch.PathOf("log.csv"), run.Errors);
        Assert.Contains(message, run.Errors);
        CollectionAssert.AreEquivalent(
            new[] { "log.csv", "pump.ini" }, Directory.GetFiles(_scratch.Folder).Select(Path.GetFileName).ToArray());
    }

    [TestMethod]
    public void A_flag_settles_each_doubt()
    {
        var (_, rows) = Replay("time;speed_rpm;shaft_power_kw|01/02/2025 10:00;1.500;11", "--date-order", "dmy", "--decimal", "comma");

        Assert.AreEqual(("2025-02-01", "1500"), (rows[0]["time"][..10], rows[0]["speed_rpm"]));
    }

    [TestMethod]
    [DataRow("unavailable", "Cells unavailable")]
    [DataRow("NaN", "Cells unavailable")]
    [DataRow("#DIV/0!", "Cells unavailable")]
    [DataRow("", "Cells empty")]
    [DataRow("1e9", "a value that this pump cannot have")]
    public void A_cell_with_no_value_is_counted_and_never_read_as_zero(string cell, string note)
    {
        var (run, rows) = Replay($"{Header}0,1500,11|60,1500,{cell}|120,1500,11");

        Assert.AreEqual(("", "", "none"), (rows[1]["shaft_power_kw"], rows[1]["flow_m3_h"], rows[1]["quality"]));
        Assert.Contains(note, run.Errors);
        Assert.Contains("line 3", run.Errors);
    }

    [TestMethod]
    public void Gaps_and_times_out_of_order_are_reported_and_add_nothing_to_the_totals()
    {
        int[] hours = [0, 1, 2, 3, 2, 4, 5, 6, 100, 101, 102, 103, 104];
        var (run, rows) = Replay(Header + string.Join('|', hours.Select(hour => $"{3600 * hour},1500,13")));

        Assert.HasCount(hours.Length, rows);
        Assert.Contains("130 kWh", run.Output);
        Assert.Contains("1,440 m³", run.Output);
        Assert.Contains("Gaps, ", run.Errors);
        Assert.Contains("out of order", run.Errors);
    }

    [TestMethod]
    public void A_row_past_the_limit_and_a_file_that_is_not_text_are_refused()
    {
        Assert.Contains("a row takes at most 65536 characters", Replay(Header + new string('1', 5_000_000)).Run.Errors);
        Assert.Contains("not a text file", _scratch.Replay(_scratch.Write("log.csv", "%PDF-1.7"u8.ToArray())).Run.Errors);
        Assert.Contains(
            "cannot be read as a workbook", _scratch.Replay(_scratch.Write("log.xlsx", "PK\x03\x04 cut short"u8.ToArray())).Run.Errors);
    }

    [TestMethod]
    [DataRow("--out", "log.csv")]
    [DataRow("--out", "link.csv")]
    [DataRow("--report", "pump.ini")]
    public void No_input_is_overwritten(string flag, string name)
    {
        const string Log = "speed_rpm,shaft_power_kw\n1500,11\n";
        string[] inputs = [_scratch.Write("log.csv", Log), _scratch.Write("pump.ini", RoundPump.Settings)];
        File.CreateSymbolicLink(_scratch.PathOf("link.csv"), inputs[0]);

        Assert.AreEqual(2, Tool.Run("replay", inputs[0], "--settings", inputs[1], flag, _scratch.PathOf(name)).ExitStatus);
        CollectionAssert.AreEqual(new[] { Log, RoundPump.Settings }, inputs.Select(File.ReadAllText).ToArray());
    }

    [TestMethod]
    public void A_late_fault_leaves_the_earlier_results_as_they_were()
    {
        _scratch.Write("out.csv", "earlier");
        var (run, _) = Replay(Header + string.Concat(Enumerable.Range(0, 5000).Select(second => $"{second},1500,11|")) + "5000,1500,oops");

        Assert.Contains("line 5002", run.Errors);
        Assert.AreEqual("earlier", File.ReadAllText(_scratch.PathOf("out.csv")));
    }

    public void Dispose() => _scratch.Dispose();

    private (Tool Run, Dictionary<string, string>[] Rows) Replay(string lines, params string[] flags) =>
        _scratch.Replay(_scratch.Write("log.csv", lines.Length == 0 ? "" : lines.Replace('|', '\n') + "\n"), flags);
}
