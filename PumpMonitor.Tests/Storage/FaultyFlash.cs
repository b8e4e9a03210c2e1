using PumpMonitor.Firmware.Storage;

namespace PumpMonitor.Tests.Storage;

/// <summary>What a write that was cut short leaves after the bytes that did arrive.</summary>
internal enum Remains
{
    Nothing,
    OldBytes,
    ErasedBytes,
}

/// <summary>Flash that loses power, or runs out of room, after a set number of bytes.</summary>
internal sealed class FaultyFlash(Dictionary<string, byte[]> files) : IFlash
{
    public Dictionary<string, byte[]> Files { get; } = new(files);

    public long BytesLeft { get; set; } = long.MaxValue;

    public Remains Remains { get; init; }

    /// <summary>After a power cut nothing more happens, whereas a full store still empties each file that is opened.</summary>
    public bool IsOnlyFull { get; init; }

    /// <summary>Each write that was begun, with all the bytes that it meant to write.</summary>
    public List<(string Name, byte[] Bytes)> Writes { get; } = [];

    private bool IsDead { get; set; }

    public byte[] Read(string name) => Files.GetValueOrDefault(name)?.ToArray();

    public void Write(string name, byte[] bytes, int count)
    {
        if (IsDead)
        {
            throw new IOException("no power");
        }

        int arrived = (int)Math.Min(count, BytesLeft);
        byte[] rest = arrived == count || Remains == Remains.Nothing ? []
            : Remains == Remains.OldBytes ? [.. Files.GetValueOrDefault(name, []).Skip(arrived)]
            : [.. Enumerable.Repeat((byte)0xFF, count - arrived)];
        Files[name] = [.. bytes[..arrived], .. rest];
        BytesLeft -= arrived;
        Writes.Add((name, bytes[..count]));
        if (arrived < count)
        {
            IsDead = !IsOnlyFull;
            throw new IOException("cut short");
        }
    }
}
