namespace PumpMonitor.Tests.Support;

/// <summary>What one run of <c>pumpmonitor</c> printed and returned.</summary>
internal sealed record Tool(int ExitStatus, string Output, string Errors)
{
    /// <summary>Runs a command that ends by itself, in this process.</summary>
    public static Tool Run(params string[] args)
    {
        var (stdout, stderr) = (Console.Out, Console.Error);
        using var output = new StringWriter();
        using var errors = new StringWriter();
        Console.SetOut(output);
        Console.SetError(errors);
        try
        {
            int status = Cli.Program.Main(args);
            return new Tool(status, output.ToString(), errors.ToString());
        }
        finally
        {
            Console.SetOut(stdout);
            Console.SetError(stderr);
        }
    }
}
