namespace PumpMonitor.Benchmarks.Accuracy;

/// <summary>A clean CSV file, read without the tool's own reader.</summary>
internal sealed record Sheet(string[] Headers, string[][] Rows)
{
    public static Sheet Read(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return new Sheet(lines[0], lines[1..]);
    }

    public Dictionary<string, string>[] RowsByHeader() => [.. Rows.Select(row => Headers.Zip(row).ToDictionary())];

    public string[] Text(string header) => [.. Rows.Select(row => row[Array.IndexOf(Headers, header)])];

    /// <summary>NaN for an empty cell.</summary>
    public double[] Numbers(string header) => [.. Text(header).Select(cell => cell.Length == 0 ? double.NaN : double.Parse(cell, null))];

    public Sheet Without(string header)
    {
        string[] Cut(string[] row) => [.. row.Where((_, i) => Headers[i] != header)];
        return new Sheet(Cut(Headers), [.. Rows.Select(Cut)]);
    }

    public string WriteTo(string path)
    {
        File.WriteAllLines(path, Rows.Prepend(Headers).Select(row => string.Join(',', row)));
        return path;
    }
}
