namespace PumpMonitor.DeviceBuild.Metering;

/// <summary>What a run of the device cost.</summary>
/// <param name="boot">Its first second.</param>
internal sealed class Usage(Profile boot)
{
    public Profile Boot => boot;

    /// <summary>All after the first second.</summary>
    public Profile Running { get; } = boot.Fresh();

    public Profile WorstPeriod { get; private set; } = boot.Fresh();

    /// <summary>The instructions of each sample period.</summary>
    public List<long> Periods { get; } = [];

    /// <summary>Heap blocks that device code asked for in the steady stretch, on nanoFramework's terms.</summary>
    public long SteadyAllocations { get; set; }

    /// <summary>What .NET allocated there, in library calls too.</summary>
    public long SteadyBytes { get; set; }

    public IReadOnlyDictionary<Part, int> LiveBytes { get; set; } = new Dictionary<Part, int>();

    /// <summary>The answers to the requests for /status.</summary>
    public List<string> Answers { get; } = [];

    public void Add(Profile period)
    {
        Running.Include(period);
        Periods.Add(period.Instructions);
        WorstPeriod = period.Instructions > WorstPeriod.Instructions ? period : WorstPeriod;
    }
}
