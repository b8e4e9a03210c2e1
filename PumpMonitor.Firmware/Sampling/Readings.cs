using PumpMonitor.Firmware.Hydraulics;
using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Sampling
{
    /// <summary>The latest value of each signal. A value that is old or implausible is no value.</summary>
    internal sealed class Readings
    {
        /// <summary>Long enough to ride out a few lost frames, and to poll the slow signals once a second.</summary>
        public const int MaxAgeMs = 3000;

        /// <summary>Positive in the pump's right direction; from frequency where the drive gives no speed.</summary>
        public readonly Figure SpeedRpm = new();

        /// <summary>From power and speed where the drive gives no torque.</summary>
        public readonly Figure TorqueNm = new();

        /// <summary>From torque and speed, else as read, else from electrical power.</summary>
        public readonly Figure ShaftPowerW = new();

        /// <summary>Whether the signal behind <see cref="SpeedRpm"/> was read in this very period.</summary>
        public bool SpeedIsFresh;

        /// <summary>The same for <see cref="TorqueNm"/> and <see cref="ShaftPowerW"/>.</summary>
        public bool LoadIsFresh;

        /// <summary>How many values have been refused since start-up.</summary>
        public int ImplausibleCount;

        private const long Never = long.MinValue / 2;

        private readonly float[] _values = new float[Sample.SignalCount];
        private readonly long[] _readAtMs = new long[Sample.SignalCount];
        private readonly Plausibility _plausibility;
        private readonly Motor _motor;
        private long _oldestValidMs = Never + 1;
        private long _speedRefusedAtMs = Never;

        public Readings(PumpModel pump)
        {
            _motor = pump.Motor;
            _plausibility = new Plausibility(pump);
            Forget();
        }

        /// <summary>Speed and frequency do not match the motor's nameplate, so one of the two is not what it claims.</summary>
        public bool SpeedContradictsFrequency => _plausibility.SpeedContradictsFrequency;

        public bool Has(Signal signal) => _readAtMs[(int)signal] >= _oldestValidMs;

        /// <summary>As it was read. Means nothing unless <see cref="Has"/>.</summary>
        public float ValueOf(Signal signal) => _values[(int)signal];

        public void Update(long nowMs, Sample sample)
        {
            _oldestValidMs = nowMs - MaxAgeMs;
            float[] limits = _plausibility.Limits;
            for (int present = sample.Present, signal = 0; present != 0; present >>= 1, signal++)
            {
                if ((present & 1) == 0)
                {
                    continue;
                }

                float value = _values[signal] = sample.Values[signal];
                if (value <= limits[signal] && -value <= limits[signal])
                {
                    _readAtMs[signal] = nowMs;
                }
                else
                {
                    Refuse((Signal)signal);
                    _speedRefusedAtMs = signal == (int)Signal.SpeedRpm ? nowMs : _speedRefusedAtMs;
                }
            }

            DeriveSpeed(nowMs);
            DeriveLoad(nowMs);
        }

        /// <summary>Drops every value, as if nothing had been read.</summary>
        public void Forget()
        {
            _speedRefusedAtMs = Never;
            for (int i = 0; i < _readAtMs.Length; i++)
            {
                _readAtMs[i] = Never;
            }
        }

        private void Refuse(Signal signal)
        {
            _readAtMs[(int)signal] = Never;
            ImplausibleCount++;
        }

        private void DeriveSpeed(long nowMs)
        {
            long speedAtMs = _readAtMs[(int)Signal.SpeedRpm];
            long frequencyAtMs = _motor.RpmPerHz > 0f ? _readAtMs[(int)Signal.FrequencyHz] : Never;
            if (speedAtMs >= _oldestValidMs)
            {
                if (frequencyAtMs == nowMs)
                {
                    _plausibility.Compare(nowMs, _values[(int)Signal.SpeedRpm], _values[(int)Signal.FrequencyHz]);
                }

                SpeedRpm.Value = _values[(int)Signal.SpeedRpm] * _motor.Direction;
                SpeedRpm.Known = !_plausibility.SpeedContradictsFrequency;
                SpeedIsFresh = speedAtMs == nowMs && SpeedRpm.Known;
            }
            else
            {
                // Frequency stands in for a missing speed, but not for an absurd one: that puts every register in doubt.
                SpeedRpm.Value = _values[(int)Signal.FrequencyHz] * _motor.RpmPerHz * _motor.Direction;
                SpeedRpm.Known = frequencyAtMs >= _oldestValidMs && _speedRefusedAtMs < _oldestValidMs;
                SpeedIsFresh = frequencyAtMs == nowMs && SpeedRpm.Known;
            }
        }

        private void DeriveLoad(long nowMs)
        {
            Signal source = _readAtMs[(int)Signal.TorqueNm] >= _oldestValidMs ? Signal.TorqueNm
                : Has(Signal.ShaftPowerW) ? Signal.ShaftPowerW
                : Signal.ElectricalPowerW;
            long readAtMs = _readAtMs[(int)source];
            bool known = readAtMs >= _oldestValidMs && SpeedRpm.Known;
            if (known)
            {
                float radPerS = SpeedRpm.Value * Motor.RadPerSPerRpm;
                float value = _values[(int)source];
                if (source == Signal.TorqueNm)
                {
                    TorqueNm.Value = value * _motor.Direction;
                    ShaftPowerW.Value = TorqueNm.Value * radPerS;
                }
                else
                {
                    ShaftPowerW.Value = source == Signal.ShaftPowerW ? value : value * _motor.Efficiency;
                    TorqueNm.Value = radPerS > 1f || radPerS < -1f ? ShaftPowerW.Value / radPerS : 0f;
                }

                if (ShaftPowerW.Value > _plausibility.SurePowerW && !_plausibility.AllowsPower(ShaftPowerW.Value, SpeedRpm.Value))
                {
                    Refuse(source);
                    known = false;
                }
            }

            TorqueNm.Known = ShaftPowerW.Known = known;
            LoadIsFresh = known && readAtMs == nowMs;
        }
    }
}
