using PumpMonitor.Drivers.Analog;
using PumpMonitor.Drivers.Modbus;
using PumpMonitor.Drivers.Profiles;
using PumpMonitor.Firmware.Sampling;

namespace PumpMonitor.Drivers.Sources
{
    /// <summary>A real installation: a drive on Modbus, 4-20 mA loops, or both. Nothing is opened before it is read.</summary>
    internal sealed class FieldSource : ISampleSource
    {
        private const int RateWindowMs = 3000;
        private const long NotYet = long.MinValue;

        private readonly LinkHealth _link = new(LinkFaults.Names());
        private readonly DrivePoller? _drive;
        private readonly AnalogPoller? _analog;
        private readonly int _fastSignals;
        private int _missingSignals;
        private int _wholeSets;
        private long _windowStartMs = NotYet;

        public FieldSource(SourceSettings settings, ISourceHardware hardware, IConnector? wayToDrive = null)
        {
            _missingSignals = _fastSignals = SignalSet.FastAmong(settings.Signals);
            if (settings.Drive != null)
            {
                ModbusClient client = ModbusClient.For(settings.Drive.Line, hardware, _link, wayToDrive);
                _drive = new DrivePoller(settings.Drive, client, _fastSignals, _link);
            }

            if (settings.Analog != null)
            {
                _analog = new AnalogPoller(settings.Analog, hardware, _fastSignals, _link);
            }

            if (settings.IsEmpty)
            {
                _link.Problem = "The settings name nothing to read. Add a [drive] or an [analog] section.";
            }
        }

        public LinkHealth Link => _link;

        public long Poll(long nowMs)
        {
            long wakeMs = _drive == null ? nowMs + Sample.PeriodMs : _drive.Poll(nowMs);
            if (_analog == null)
            {
                return wakeMs;
            }

            long analogWakeMs = _analog.Poll(nowMs);
            return analogWakeMs < wakeMs ? analogWakeMs : wakeMs;
        }

        public void Take(long nowMs, Sample sample)
        {
            _drive?.Take(nowMs, sample);
            _analog?.Take(nowMs, sample);
            if (_fastSignals == 0)
            {
                return;
            }

            _link.Problem = _drive?.Problem ?? _analog?.Problem;
            _missingSignals &= ~sample.Present;
            if (_missingSignals == 0)
            {
                _missingSignals = _fastSignals;
                _wholeSets++;
            }

            if (nowMs >= _windowStartMs + RateWindowMs)
            {
                _link.RateHz = _windowStartMs == NotYet ? 0f : _wholeSets * 1000f / (nowMs - _windowStartMs);
                _windowStartMs = nowMs;
                _wholeSets = 0;
            }
        }

        public void Dispose()
        {
            _drive?.Dispose();
            _analog?.Dispose();
        }
    }
}
