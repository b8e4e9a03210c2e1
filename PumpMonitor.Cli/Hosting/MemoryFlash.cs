using PumpMonitor.Firmware.Storage;

namespace PumpMonitor.Cli.Hosting;

/// <summary>A store that lasts as long as the process.</summary>
internal sealed class MemoryFlash : IFlash
{
    public Dictionary<string, byte[]> Files { get; } = [];

    public byte[]? Read(string name) => Files.GetValueOrDefault(name)?.ToArray();

    public void Write(string name, byte[] bytes, int count) => Files[name] = bytes[..count];
}
