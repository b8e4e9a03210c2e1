using PumpMonitor.DeviceBuild;

namespace PumpMonitor.Benchmarks.Budget;

/// <summary>The device build of this checkout, compiled once in a process.</summary>
internal static class Checkout
{
    private static readonly Lazy<DeviceImage> Compiled = new(() => new DeviceImage(Repository.Root));

    public static DeviceImage Image => Compiled.Value;
}
