using System.CommandLine;

namespace PumpMonitor.Cli;

/// <summary>One command of the tool. Every class that implements this is offered on the command line.</summary>
internal interface ICommandDefinition
{
    Command Define();
}
