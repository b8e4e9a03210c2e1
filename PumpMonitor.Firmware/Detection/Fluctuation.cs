using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Detection
{
    /// <summary>Measures, second by second, how much speed and load fluctuate beyond what moves of either explain.</summary>
    internal sealed class Fluctuation
    {
        /// <summary>Stands for a variance in a second that tells nothing.</summary>
        public const float Unmeasured = -1f;

        public readonly Ripple Speed = new();
        public readonly Ripple Load = new();

        /// <summary>Of the second that was last closed, in the squares of the readings' own units.</summary>
        public float SpeedVariance;
        public float LoadVariance;

        /// <summary>Radians a millisecond: 0.35 Hz, above a hunting controller and below most of what cavitation does.</summary>
        private const float Corner = 0.0022f;

        private const int ShortestStepMs = 50;
        private const int LongestGapMs = 750;
        private const int SettlingMs = 2000;
        private const int LeastSamples = 3;

        // A commanded change of speed moves the load the same way, by 2 to 10 times the share. When the load
        // fluctuates by itself, speed gives way instead, and by far less.
        private const float MostLoadPerSpeed = 12f;
        private const float LeastLoadPerSpeed = 1f;
        private const float FitMemory = 0.7f;

        /// <summary>A signal whose slow moves outweigh its ripple by this much is on the move.</summary>
        private const float MovingWander = 5f;

        private readonly Moments _second = new();
        private readonly Moments _recent = new();
        private long _lastMs = long.MinValue / 2;
        private long _settledAtMs;
        private float _delayedSpeed;
        private float _speedWander;
        private float _recentSpeedWander;
        private int _samples;

        public void Add(long nowMs, float speed, float load)
        {
            // A repeat may be a register that the drive has not yet refreshed, which would turn a ramp into stairs.
            long stepMs = nowMs - _lastMs;
            if (stepMs < ShortestStepMs || (load == Load.Reading && speed == Speed.Reading))
            {
                return;
            }

            _lastMs = nowMs;
            if (stepMs > LongestGapMs)
            {
                Restart(speed, load);
                return;
            }

            // The trapezoid rule over the real time step, so that a lost frame leaves no kink in a ramp.
            float half = stepMs * (Corner / 2f);
            float pass = 1f / (1f + half);
            float keep = (1f - half) * pass;
            float speedBefore = Speed.Value;
            Speed.Add(speed, keep, pass);
            Load.Add(load, keep, pass);
            _delayedSpeed = (keep * _delayedSpeed) + (half * pass * (Speed.Value + speedBefore));
            if (nowMs >= _settledAtMs)
            {
                _second.Add(Load.Value, Speed.Value, _delayedSpeed);
                _speedWander += Speed.Wander * Speed.Wander;
                _samples++;
            }
        }

        /// <summary>Ends a second and sets the variances.</summary>
        public void Close()
        {
            SpeedVariance = LoadVariance = Unmeasured;
            if (_samples >= LeastSamples && FloatMath.Abs(Speed.Reading) > 1f)
            {
                Measure(Load.Reading / Speed.Reading);
            }

            _second.Clear();
            _speedWander = 0f;
            _samples = 0;
        }

        /// <summary>Call when the load comes from another signal, whose values and steps are not those of the last.</summary>
        public void Interrupt()
        {
            _lastMs = long.MinValue / 2;
            Load.Step = float.MaxValue;
        }

        private void Restart(float speed, float load)
        {
            Speed.Restart(speed);
            Load.Restart(load);
            _delayedSpeed = 0f;
            _settledAtMs = _lastMs + SettlingMs;
        }

        private void Measure(float loadPerSpeed)
        {
            // Each second weighs the same in the fit, so that one violent second does not rule it for long.
            float scale = loadPerSpeed * loadPerSpeed;
            float most = MostLoadPerSpeed * MostLoadPerSpeed * scale;
            float weight = 1f / (_second.Load + (most * _second.Speed) + 1e-12f);
            _recent.Blend(FitMemory, _second, weight);
            _recentSpeedWander = (FitMemory * _recentSpeedWander) + (weight * _speedWander);

            bool commanded = _recent.LoadSpeed * loadPerSpeed > 0f && _recent.Load < most * _recent.Speed
                && _recent.Load > LeastLoadPerSpeed * LeastLoadPerSpeed * scale * _recent.Speed;
            LoadVariance = (commanded ? _second.LoadUnexplainedBy(_recent) : _second.Load) / _samples;
            if (!commanded && _recentSpeedWander < MovingWander * _recent.Speed)
            {
                SpeedVariance = _second.Speed / _samples;
            }
        }
    }
}
