using PumpMonitor.Firmware.Numerics;
using PumpMonitor.Firmware.Storage;

namespace PumpMonitor.Firmware.Detection
{
    /// <summary>The normal variance of one signal: a level learned at the start, carried to other speeds and refined there.</summary>
    internal sealed class Baseline
    {
        public const int StoredBytes = 4 + (3 * 8) + SpeedBands.StoredBytes;

        /// <summary>Calm seconds in the level. From this many on, it can be judged against.</summary>
        public const int FirstMinuteS = 60;

        public int Seconds;

        /// <summary>How far the level may rise over that of the first minute, should cavitation creep in meanwhile.</summary>
        private const float MostRise = 1.3f;

        /// <summary>The drive's own noise does not fall with speed, so the RMS is not expected to fall below this share.</summary>
        private const float LeastShare = 0.7f;

        private readonly SpeedBands _bands = new();

        // Variance over the cube of speed, which evens out the speeds met while learning.
        private float _level;
        private float _firstLevel;
        private float _speed;
        private float _expected;

        /// <param name="speed">A share of the curve's speed, above zero.</param>
        public float NormalAt(float speed)
        {
            // The pump's own fluctuation follows torque, and so the square of speed. Downwards we expect less of a fall.
            float share = speed / _speed;
            share = share > 1f ? share * share : share > LeastShare ? share : LeastShare;
            _expected = FloatMath.Min(_level, MostRise * _firstLevel) * _speed * _speed * _speed * share * share;
            return _expected * _bands.Select(speed);
        }

        /// <summary>Takes a calm second into the level.</summary>
        public void Learn(float variance, float speed)
        {
            Seconds++;
            _level += ((variance / (speed * speed * speed)) - _level) / Seconds;
            _speed += (speed - _speed) / Seconds;
            if (Seconds <= FirstMinuteS)
            {
                _firstLevel = _level;
            }
        }

        /// <summary>Takes a calm second into the band of the speed last given to <see cref="NormalAt"/>.</summary>
        public void Refine(float variance)
        {
            if (_expected > 0f)
            {
                _bands.Learn(variance / _expected);
            }
        }

        public void Clear()
        {
            Seconds = 0;
            _level = _speed = 0f;
            _bands.Clear();
        }

        public void Save(RecordWriter writer)
        {
            writer.Int32(Seconds);
            writer.Real(_level);
            writer.Real(_firstLevel);
            writer.Real(_speed);
            _bands.Save(writer);
        }

        public void Load(RecordReader reader)
        {
            Seconds = reader.Int32();
            _level = (float)reader.Real();
            _firstLevel = (float)reader.Real();
            _speed = (float)reader.Real();
            _bands.Load(reader);
        }
    }
}
