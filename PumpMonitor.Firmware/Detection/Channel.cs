using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Detection
{
    /// <summary>Holds one signal's fluctuation against its normal, and sets the signal aside when it cannot show any.</summary>
    internal sealed class Channel
    {
        public readonly Baseline Baseline = new();

        /// <summary>The RMS of the last five measured seconds over the normal RMS.</summary>
        public readonly Figure Ratio = new();

        /// <summary>Whether the last second went into <see cref="Ratio"/>.</summary>
        public bool IsFresh;

        /// <summary>Whether the reading changes too seldom to show a fluctuation.</summary>
        public bool IsSetAside;

        /// <summary>Calm seconds in a row with less than half the normal RMS.</summary>
        public int QuietS;

        private const int WindowS = 5;
        private const int StaleS = 10;
        private const int FrozenS = 60;
        private const float LeastChangesPerS = 2f;

        /// <summary>A value that flips between two steps has an RMS of half a step, and means nothing by it.</summary>
        private const float LeastNormalSteps = 0.5f;

        /// <summary>A second counts for at most this many times the recent variance, so that a jolt soon passes.</summary>
        private const float MostJump = 5f;

        /// <summary>Nothing is learned while the variance is this many times the normal.</summary>
        private const float Suspect = 2f;

        private readonly RollingRms _window = new(WindowS);
        private readonly Ripple _ripple;
        private readonly int _learningS;
        private float _changesPerS = 2f * LeastChangesPerS;
        private int _unchangedS;
        private int _unmeasuredS;

        public Channel(Ripple ripple, int learningS)
        {
            _ripple = ripple;
            _learningS = learningS;
        }

        public bool IsFrozen => _unchangedS >= FrozenS;

        /// <summary>Whether ten seconds in a row told nothing.</summary>
        public bool IsStale => _unmeasuredS >= StaleS;

        /// <summary>Whether the fluctuation is too high to learn from.</summary>
        public bool IsSuspect => _window.MeanSquare > Suspect;

        /// <param name="variance">The last second's, or <see cref="Fluctuation.Unmeasured"/>.</param>
        /// <param name="scale">Takes a reading to the unit of the baseline.</param>
        /// <param name="speed">A share of the curve's speed, above zero.</param>
        /// <param name="healthy">Whether nothing else speaks against learning from this second.</param>
        public void Judge(float variance, float scale, float speed, bool healthy)
        {
            CountChanges();
            IsFresh = false;
            if (IsSetAside || variance < 0f)
            {
                Miss();
                return;
            }

            _unmeasuredS = 0;
            variance *= scale * scale;
            float floor = LeastNormalSteps * _ripple.Step * scale;
            if (Baseline.Seconds >= Baseline.FirstMinuteS)
            {
                Compare(variance, FloatMath.Max(Baseline.NormalAt(speed), (floor * floor) + 1e-12f), speed, healthy);
            }
            else if (healthy)
            {
                Baseline.Learn(variance, speed);
            }
        }

        public void Pause()
        {
            _window.Clear();
            QuietS = 0;
            Ratio.Known = IsFresh = false;
        }

        public void Forget()
        {
            Baseline.Clear();
            Pause();
        }

        private void Miss()
        {
            if (!IsStale && ++_unmeasuredS == StaleS)
            {
                Pause();
            }
        }

        private void CountChanges()
        {
            _unchangedS = _ripple.Changes > 0 ? 0 : _unchangedS < FrozenS ? _unchangedS + 1 : FrozenS;
            _changesPerS = _unchangedS == FrozenS ? 0f : _changesPerS + (0.2f * (_ripple.Changes - _changesPerS));
            _ripple.Changes = 0;
            IsSetAside = _changesPerS < LeastChangesPerS;
        }

        private void Compare(float variance, float normal, float speed, bool healthy)
        {
            float square = FloatMath.Min(variance / normal, MostJump * FloatMath.Max(1f, _window.MeanSquare));
            _window.Add(square);
            Ratio.Value = _window.Rms;
            Ratio.Known = IsFresh = _window.IsFull;
            if (!healthy || !IsFresh || IsSuspect)
            {
                QuietS = 0;
                return;
            }

            QuietS = _window.MeanSquare < 0.25f ? QuietS + 1 : 0;
            if (Baseline.Seconds < _learningS)
            {
                Baseline.Learn(square * normal, speed);
            }
            else
            {
                Baseline.Refine(square * normal);
            }
        }
    }
}
