using System;
using PumpMonitor.Firmware.Storage;

namespace PumpMonitor.Firmware.Detection
{
    /// <summary>
    /// A factor for each tenth of the curve's speed. Each is learned once and then stays, and none can pass a limit, so
    /// that a fluctuation which creeps up with time or with speed is not taken in.
    /// </summary>
    internal sealed class SpeedBands
    {
        public const int StoredBytes = 2 * Count;

        private const int Count = 16;

        /// <summary>On the variance: 1.3 times the RMS.</summary>
        private const float MostFactor = 1.7f;
        private const float LeastFactor = 0.1f;

        /// <summary>What the neighbours' word is worth, in seconds, and what a band needs to speak for itself.</summary>
        private const int TrustedS = 30;
        private const int LearnedS = 250;

        // Bytes, so that storing is one copy: factors in hundredths, then the seconds behind each.
        private readonly byte[] _table = new byte[StoredBytes];
        private int _band = -1;
        private float _factor;

        /// <summary>Moves to the band of a share of the curve's speed, and returns its factor.</summary>
        public float Select(float speed)
        {
            int band = speed < (Count - 1) / 10f ? (int)((speed * 10f) + 0.5f) : Count - 1;
            if (band != _band)
            {
                _band = band;
                _factor = IsTrusted(band) ? FactorOf(band) : FromNeighbours(band);
            }

            return _factor;
        }

        /// <summary>Takes one second into the selected band.</summary>
        public void Learn(float factor)
        {
            int seconds = _table[Count + _band];
            if (seconds < LearnedS)
            {
                _factor += (factor - _factor) / (TrustedS + seconds);
                _factor = _factor > MostFactor ? MostFactor : _factor < LeastFactor ? LeastFactor : _factor;
                _table[_band] = (byte)(int)((_factor * 100f) + 0.5f);
                _table[Count + _band] = (byte)(seconds + 1);
            }
        }

        public void Clear()
        {
            Array.Clear(_table, 0, StoredBytes);
            _band = -1;
        }

        public void Save(RecordWriter writer) => writer.Bytes(_table, 0, StoredBytes);

        public void Load(RecordReader reader)
        {
            reader.Bytes(_table, 0, StoredBytes);
            _band = -1;
        }

        private bool IsTrusted(int band) => _table[Count + band] >= TrustedS;

        private float FactorOf(int band) => _table[band] / 100f;

        private float FromNeighbours(int band)
        {
            byte[] table = _table;
            int below = band - 1;
            while (below >= 0 && table[Count + below] < TrustedS)
            {
                below--;
            }

            int above = band + 1;
            while (above < Count && table[Count + above] < TrustedS)
            {
                above++;
            }

            return below < 0 ? (above == Count ? 1f : FactorOf(above))
                : above == Count ? FactorOf(below)
                : ((FactorOf(below) * (above - band)) + (FactorOf(above) * (band - below))) / (above - below);
        }
    }
}
