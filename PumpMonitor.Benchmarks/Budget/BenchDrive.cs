using System.Buffers.Binary;

namespace PumpMonitor.Benchmarks.Budget;

/// <summary>
/// An ABB drive at the far end of a serial line, with the registers of both an ACS550 and an ACS580. The former's speed
/// is in tenths, so that the detector judges speed too. It allocates nothing, so that the device's own use shows.
/// </summary>
internal sealed class BenchDrive(BenchChip chip)
{
    private const int TurnaroundMs = 5;

    private readonly byte[] _reply = new byte[64];
    private int _length;
    private int _taken;
    private long _beginsAtMs;

    public int BytesWaiting => (int)Math.Clamp((chip.NowMs - _beginsAtMs) * Installation.Baud / 11_000, 0, _length) - _taken;

    public void Answer(ReadOnlySpan<byte> request)
    {
        var (address, count) = (BinaryPrimitives.ReadUInt16BigEndian(request[2..]), request[5]);
        request[..2].CopyTo(_reply);
        _reply[2] = (byte)(2 * count);
        for (int i = 0; i < count; i++)
        {
            BinaryPrimitives.WriteInt16BigEndian(_reply.AsSpan(3 + (2 * i)), (short)WordAt(address + i));
        }

        int end = 3 + (2 * count);
        BinaryPrimitives.WriteUInt16LittleEndian(_reply.AsSpan(end), Crc(_reply.AsSpan(0, end)));
        (_length, _taken) = (chip.Plant.LinkLost ? 0 : end + 2, 0);
        _beginsAtMs = chip.NowMs + (request.Length * 11_000 / Installation.Baud) + TurnaroundMs;
    }

    public int Read(Span<byte> buffer)
    {
        _reply.AsSpan(_taken, buffer.Length).CopyTo(buffer);
        _taken += buffer.Length;
        return buffer.Length;
    }

    private static ushort Crc(ReadOnlySpan<byte> bytes)
    {
        int crc = 0xFFFF;
        foreach (byte next in bytes)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ (-(crc & 1) & 0xA001);
            }
        }

        return (ushort)crc;
    }

    /// <summary>A 32-bit register starts at an odd address, with its low word.</summary>
    private int WordAt(int address) =>
        address > 20000 && address % 2 == 0 ? (int)Math.Round(Register(address - 1)) >> 16 : (int)Math.Round(Register(address));

    private double Register(int address) => address switch
    {
        3 => chip.Plant.Tripped ? 0x0008 : 0,
        101 => chip.Plant.SpeedRpm * 10,
        102 => chip.Plant.FrequencyHz * 10,
        103 => chip.Plant.CurrentA * 10,
        104 or 20219 => chip.Plant.TorqueNm / PlantHour.Design.Pump.MotorTorqueNm * 1000,
        105 => chip.Plant.ShaftPowerW / 100,
        20201 => chip.Plant.SpeedRpm * 100,
        20211 => chip.Plant.FrequencyHz * 100,
        20213 => chip.Plant.CurrentA * 100,
        20227 => chip.Plant.ShaftPowerW / 9,
        _ => 0,
    };
}
