namespace PumpMonitor.DeviceBuild.Metering;

/// <summary>Executed IL instructions and allocations, by method and by part.</summary>
internal sealed class Profile(IReadOnlyList<MeteredMethod> methods)
{
    private readonly long[] _byPart = new long[Enum.GetValues<Part>().Length];
    private readonly long[] _byMethod = new long[methods.Count];
    private readonly long[] _allocationsByMethod = new long[methods.Count];
    private Part _part = Part.Loop;

    public long Instructions { get; private set; }

    public long Allocations { get; private set; }

    public IEnumerable<(string Method, long Count)> Hottest => Ranked(_byMethod);

    public IEnumerable<(string Method, long Count)> Allocating => Ranked(_allocationsByMethod);

    public long InstructionsOf(Part part) => _byPart[(int)part];

    public Profile Fresh() => new(methods);

    public void Add(int method, int instructions, int allocations)
    {
        _part = methods[method].Part ?? _part;
        _byPart[(int)_part] += instructions;
        _byMethod[method] += instructions;
        _allocationsByMethod[method] += allocations;
        Instructions += instructions;
        Allocations += allocations;
    }

    public void Include(Profile other)
    {
        AddTo(_byPart, other._byPart);
        AddTo(_byMethod, other._byMethod);
        AddTo(_allocationsByMethod, other._allocationsByMethod);
        Instructions += other.Instructions;
        Allocations += other.Allocations;
    }

    private static void AddTo(long[] sums, long[] counts)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += counts[i];
        }
    }

    private IEnumerable<(string Method, long Count)> Ranked(long[] counts) =>
        counts.Select((count, method) => (methods[method].Name, Count: count))
            .Where(entry => entry.Count > 0).OrderByDescending(entry => entry.Count);
}
