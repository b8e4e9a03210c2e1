using System;
using PumpMonitor.Drivers.Sources;
using PumpMonitor.Firmware.Sampling;

namespace PumpMonitor.Drivers.Analog
{
    /// <summary>Converts the loops one after another: speed and load in each sample period, and the others in turn.</summary>
    internal sealed class AnalogPoller : IDisposable
    {
        /// <summary>That of the first loop which has one.</summary>
        public string? Problem;

        private const int RecheckMs = 2;
        private const int SettleMs = 20;
        private const int ConversionTimeoutMs = 50;

        // A stuck I2C bus holds up the whole device for a second at each try.
        private const int FailuresBeforeRest = 2;
        private const int RestMs = 5000;

        // With the fast ones first.
        private readonly CurrentLoop[] _loops;
        private readonly int[] _failuresInARow;
        private readonly long[] _restUntilMs;
        private readonly int _fastCount;
        private int _slowTurn;
        private int _current;
        private bool _converting;
        private long _deadlineMs;
        private long _wakeMs;

        public AnalogPoller(AnalogSettings settings, ISourceHardware hardware, int fastSignals, LinkHealth link)
        {
            _loops = new CurrentLoop[settings.Loops.Length];
            _failuresInARow = new int[_loops.Length];
            _restUntilMs = new long[_loops.Length];
            int lastFree = _loops.Length - 1;
            foreach (LoopSettings loop in settings.Loops)
            {
                bool fast = (SignalSet.Of(loop.Signal) & fastSignals) != 0;
                _loops[fast ? _fastCount++ : lastFree--] = new CurrentLoop(loop, ConverterOf(loop, settings.I2cBus, hardware), link);
            }

            _slowTurn = _current = _loops.Length;
        }

        public static Converter ConverterOf(LoopSettings loop, int i2cBus, ISourceHardware hardware) => loop.IsOnChip
            ? new Esp32AdcChannel(hardware, loop.Channel)
            : new Ads1115Channel(hardware, i2cBus, loop.I2cAddress, loop.Channel);

        /// <summary>Hands over what has been read, and starts the next round.</summary>
        public void Take(long nowMs, Sample sample)
        {
            Problem = null;
            foreach (CurrentLoop loop in _loops)
            {
                loop.Take(sample);
                Problem ??= loop.Problem;
            }

            if (_current == _loops.Length)
            {
                _slowTurn = _slowTurn + 1 < _loops.Length ? _slowTurn + 1 : _fastCount;
                _current = _fastCount > 0 ? 0 : _slowTurn;
            }
        }

        public long Poll(long nowMs)
        {
            while (_current < _loops.Length)
            {
                if (nowMs < _wakeMs)
                {
                    return _wakeMs;
                }

                if (nowMs < _restUntilMs[_current] || Convert(nowMs, _loops[_current]))
                {
                    _converting = false;
                    _current = _current + 1 < _fastCount ? _current + 1 : _current < _fastCount ? _slowTurn : _loops.Length;
                }
            }

            return nowMs + (2 * Sample.PeriodMs);
        }

        public void Dispose()
        {
            foreach (CurrentLoop loop in _loops)
            {
                loop.Converter.Dispose();
            }
        }

        /// <summary>Takes the next step of a conversion. True once it has ended, well or not.</summary>
        private bool Convert(long nowMs, CurrentLoop loop)
        {
            try
            {
                if (!_converting)
                {
                    _wakeMs = nowMs + loop.Converter.Start();
                    _deadlineMs = _wakeMs + ConversionTimeoutMs;
                    _converting = true;
                    return false;
                }

                if (loop.Converter.Fetch())
                {
                    _failuresInARow[_current] = 0;
                    loop.Accept(nowMs);
                    return true;
                }

                _wakeMs = nowMs + RecheckMs;
                return nowMs >= _deadlineMs ? throw new LinkException("a conversion never ended") : false;
            }
            catch (Exception e)
            {
                // A conversion that is still running would be taken for that of the next channel.
                _wakeMs = nowMs + SettleMs;
                loop.Converter.Dispose();
                loop.Fail(nowMs, LinkFault.ConverterFailure, e.Message);
                _restUntilMs[_current] = ++_failuresInARow[_current] < FailuresBeforeRest ? nowMs : nowMs + RestMs;
                return true;
            }
        }
    }
}
