using System.CommandLine;
using PumpMonitor.Cli;

namespace PumpMonitor.Benchmarks.Budget;

internal sealed class YearCommand : ICommandDefinition
{
    private const int Months = 12;
    private const int HoursAMonth = 730;

    public Command Define()
    {
        var command = new Command("year", "The device build's live data over a simulated year. Takes several minutes.");
        command.SetAction(_ =>
        {
            var year = LongRun.Of(Months, HoursAMonth);
            Markdown.Header("Month", "Live bytes", "Relay changes");
            for (int month = 0; month < Months; month++)
            {
                Markdown.Row($"{month + 1}", $"{year.LiveBytes[month]:N0}", $"{year.RelayChanges[month]:N0}");
            }

            Console.WriteLine($"\n{year.RunningHours:N1} running hours counted, {year.MissedSamples} samples missed.");
        });
        return command;
    }
}
