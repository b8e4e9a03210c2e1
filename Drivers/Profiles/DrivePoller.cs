using System;
using PumpMonitor.Drivers.Modbus;
using PumpMonitor.Drivers.Sources;
using PumpMonitor.Firmware.Sampling;

namespace PumpMonitor.Drivers.Profiles
{
    /// <summary>
    /// Reads a drive in rounds, one for each sample period: speed and load, then one of the slow blocks if its time has
    /// come. Where the bus is too slow for that, the rounds follow each other without a pause.
    /// </summary>
    internal sealed class DrivePoller : IDisposable
    {
        /// <summary>Set once a block has been failing for so long that its values are stale. A few lost frames leave it null.</summary>
        public string? Problem;

        private const int SlowPeriodMs = 950;

        private readonly Register[] _registers;
        private readonly ModbusClient _client;
        private readonly LinkHealth _link;
        private readonly int _fastSignals;
        private readonly Sample _unread = new();
        private Block[]? _blocks;
        private int _fastCount;
        private int _slowTurn;
        private bool _roundIsDue;
        private Block? _current;
        private Block? _slowOfRound;
        private int _nextFast;
        private long _wakeMs;
        private Block? _problemBlock;
        private LinkFault _problemFault;

        public DrivePoller(DriveSettings settings, ModbusClient client, int fastSignals, LinkHealth link)
        {
            _registers = settings.Registers;
            _client = client;
            _fastSignals = fastSignals;
            _link = link;
        }

        /// <summary>Hands over what has been read, and starts the next round. The sample must be empty.</summary>
        public void Take(long nowMs, Sample sample)
        {
            if (_blocks == null)
            {
                Plan(nowMs, joined: true);
            }

            _roundIsDue = true;
            _wakeMs = nowMs;
            Poll(nowMs);
            Array.Copy(_unread.Values, 0, sample.Values, 0, Sample.SignalCount);
            sample.Present = _unread.Present;
            _unread.Present = 0;
        }

        public long Poll(long nowMs)
        {
            if (nowMs < _wakeMs)
            {
                return _wakeMs;
            }

            _current ??= NextBlock(nowMs);
            while (_current != null && _client.Read(nowMs, _current.Request))
            {
                Conclude(nowMs, _current);
                _current = NextBlock(nowMs);
            }

            // The last reply of a round is fetched with the next sample, which saves looking for it again and again.
            bool roundIsOut = _current == null || (_client.AwaitsReply && !_roundIsDue && _nextFast == _fastCount && _slowOfRound == null);
            return _wakeMs = roundIsOut ? nowMs + (2 * Sample.PeriodMs) : _client.WakeMs;
        }

        public void Dispose() => _client.Dispose();

        private void Plan(long nowMs, bool joined)
        {
            _blocks = Block.Plan(_registers, joined, _fastSignals, _client, nowMs);
            _fastCount = 0;
            foreach (Block block in _blocks)
            {
                _fastCount += block.FastRegisters.Length > 0 ? 1 : 0;
            }

            _slowTurn = _nextFast = _fastCount;
            _slowOfRound = _problemBlock = null;
            Problem = null;
        }

        private Block? NextBlock(long nowMs)
        {
            if (_roundIsDue && _nextFast == _fastCount && _slowOfRound == null)
            {
                BeginRound(nowMs, _blocks!);
            }

            if (_nextFast < _fastCount)
            {
                return _blocks![_nextFast++];
            }

            Block? slow = _slowOfRound;
            _slowOfRound = null;
            return slow;
        }

        private void BeginRound(long nowMs, Block[] blocks)
        {
            _roundIsDue = false;
            _nextFast = 0;
            if (_slowTurn < blocks.Length && nowMs >= blocks[_slowTurn].DueMs)
            {
                _slowOfRound = blocks[_slowTurn];
            }

            if (++_slowTurn >= blocks.Length)
            {
                _slowTurn = _fastCount;
            }
        }

        private void Conclude(long nowMs, Block block)
        {
            LinkFault fault = _client.Fault;
            if (fault == LinkFault.None)
            {
                Decode(nowMs, block);
            }
            else if (LinkFaults.IsAboutTheAddress(fault) && block.Registers.Length > 1)
            {
                Plan(nowMs, joined: false);
            }
            else if (nowMs - block.SoundAtMs >= Readings.MaxAgeMs)
            {
                // A slow block that never answers must not use up the bus.
                block.DueMs = block.FastRegisters.Length > 0 ? nowMs : nowMs + Readings.MaxAgeMs;
                Report(block, block.Registers[0], fault);
            }
        }

        private void Decode(long nowMs, Block block)
        {
            bool whole = nowMs >= block.DueMs;
            bool sound = true;
            foreach (Register register in whole ? block.Registers : block.FastRegisters)
            {
                if (!register.Decode(_client.Received, _client.DataAt + (2 * (register.Address - block.Address)), _unread))
                {
                    sound = false;
                    _link.FaultCounts[(int)LinkFault.PinnedValue]++;
                    Report(block, register, LinkFault.PinnedValue);
                }
            }

            if (whole)
            {
                block.DueMs = nowMs + SlowPeriodMs;
                block.SoundAtMs = nowMs;
                if (sound && block == _problemBlock)
                {
                    _problemBlock = null;
                    Problem = null;
                }
            }
        }

        private void Report(Block block, Register register, LinkFault fault)
        {
            if (_problemBlock != null && (_problemBlock != block || _problemFault == fault))
            {
                return;
            }

            _problemBlock = block;
            _problemFault = fault;
            Problem = LinkFaults.Advice(fault);
            if (fault == LinkFault.CannotOpen || fault == LinkFault.ConnectionLost)
            {
                Problem += " (" + _client.Reason + ")";
            }
            else if (LinkFaults.IsAboutTheAddress(fault) || fault == LinkFault.WrongLength || fault == LinkFault.PinnedValue)
            {
                Problem = register.Name + ", address " + register.Address.ToString() + ": " + Problem;
            }
        }
    }
}
