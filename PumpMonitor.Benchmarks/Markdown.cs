namespace PumpMonitor.Benchmarks;

/// <summary>Prints tables in the form that the manual holds them.</summary>
internal static class Markdown
{
    public static void Header(params string[] titles)
    {
        Console.WriteLine();
        Row(titles);
        Console.WriteLine("|" + string.Concat(titles.Select(_ => "---|")));
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
