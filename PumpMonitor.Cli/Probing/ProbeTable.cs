using PumpMonitor.Firmware.Hydraulics;
using PumpMonitor.Firmware.Sampling;
using Spectre.Console;

namespace PumpMonitor.Cli.Probing;

/// <summary>Readings laid out to be held beside a keypad.</summary>
internal static class ProbeTable
{
    private const int Width = 100;

    public static void Write(TextWriter output, string[] headings, IEnumerable<string[]> rows)
    {
        var table = new Table().Border(TableBorder.Simple).AddColumns(headings);
        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output), Ansi = AnsiSupport.No });
        console.Profile.Width = Width;
        console.Write(table);
    }

    public static string Show(Signal signal, float value, Motor motor) => signal switch
    {
        Signal.SpeedRpm => $"{value:0.##} rpm",
        Signal.FrequencyHz => $"{value:0.##} Hz",
        Signal.TorqueNm => $"{value:0.##} Nm" + (motor.RatedTorqueNm > 0 ? $", {100 * value / motor.RatedTorqueNm:0.0} %" : ""),
        Signal.ShaftPowerW => $"{value / 1000:0.###} kW shaft",
        Signal.ElectricalPowerW => $"{value / 1000:0.###} kW electrical",
        Signal.CurrentA => $"{value:0.##} A",
        Signal.SuctionPressurePa or Signal.DischargePressurePa => $"{value / 1e5:0.###} bar",
        Signal.MeasuredFlowM3S => $"{value * 3600:0.##} m3/h",
        Signal.DriveFault => value == 0 ? "no trip" : "tripped",
        _ => $"{value:0.###} m",
    };
}
