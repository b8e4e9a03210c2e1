using System.Buffers.Binary;
using PumpMonitor.Drivers.Analog;

namespace PumpMonitor.Benchmarks.Budget;

/// <summary>An ADS1115 with a 100 ohm shunt on each input, whose conversions are always done.</summary>
internal sealed class BenchConverter(BenchChip chip) : II2cDevice
{
    private const double CountsPerMilliamp = 800;

    private short _configuration;

    public bool Write(byte[] bytes)
    {
        _configuration = BinaryPrimitives.ReadInt16BigEndian(bytes.AsSpan(1));
        return true;
    }

    public bool WriteRead(byte[] bytes, byte[] reply)
    {
        int input = (_configuration >> 12) & 3;
        var (low, high) = Installation.LoopRanges[input];
        double milliamps = 4 + (16 * (chip.Plant.Loops[input] - low) / (high - low));
        BinaryPrimitives.WriteInt16BigEndian(reply, bytes[0] == 0 ? (short)(milliamps * CountsPerMilliamp) : _configuration);
        return true;
    }

    public void Dispose()
    {
    }
}
