namespace PumpMonitor.DeviceBuild.Metering;

/// <summary>What instrumented device code reports to. Device code has one thread, and so has this.</summary>
internal static class Meter
{
    public static Profile Current { get; set; } = new([]);

    /// <summary>Called before each straight run of instructions.</summary>
    public static void Enter(int method, int instructions, int allocations) => Current.Add(method, instructions, allocations);

    /// <summary>Called before each division, to fail as nanoFramework does.</summary>
    public static void CheckDivisor(double divisor)
    {
        if (divisor == 0)
        {
            throw new DivideByZeroException("nanoFramework throws on any division by zero, floats included.");
        }
    }
}
