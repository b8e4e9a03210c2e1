using System.CommandLine;
using PumpMonitor.Cli.Files.Tables;

namespace PumpMonitor.Cli.Files.Logs;

/// <summary>The command-line flags of every command that reads a log.</summary>
internal sealed class LogFlags
{
    private readonly TableFlags _table;

    private readonly Option<DateOrder?> _dateOrder = new("--date-order")
    {
        Description = "The order of day, month and year, where the dates leave it in doubt.",
        HelpName = "dmy|mdy|ymd",
    };

    private readonly Option<int?> _gap = new("--gap")
    {
        Description = "Rows further apart than this have a gap between them. Default: 1.5 times the log's spacing.",
        HelpName = "SECONDS",
    };

    public LogFlags(Command command)
    {
        _table = new TableFlags(command);
        command.Add(_dateOrder);
        command.Add(_gap);
    }

    public LogOptions Read(ParseResult parsed) => new()
    {
        Table = _table.Read(parsed),
        DateOrder = parsed.GetValue(_dateOrder),
        LongestIntervalMs = parsed.GetValue(_gap) is <= 0
            ? throw new BadInputException("--gap: give a number of seconds above zero.")
            : parsed.GetValue(_gap) * 1000L,
    };
}
