using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Detection
{
    /// <summary>
    /// The root of the mean of the latest few squares (Ahonen 2011, eq. 4.3). The running sum is of whole numbers, so
    /// what leaves it is exactly what entered, and it cannot drift however long it runs.
    /// </summary>
    internal sealed class RollingRms
    {
        /// <summary>A larger square counts as this one.</summary>
        public const float LargestSquare = 1e5f;

        /// <summary>Over the whole window, in which an empty place counts as zero.</summary>
        public float MeanSquare;

        private const float CountsPerUnit = 16384f;

        private readonly int[] _ring;
        private long _sum;
        private int _next;
        private int _filled;

        public RollingRms(int length)
        {
            _ring = new int[length];
        }

        public bool IsFull => _filled == _ring.Length;

        public float Rms => FloatMath.Sqrt(MeanSquare);

        /// <param name="square">Not negative, and scaled to be about 1.</param>
        public void Add(float square)
        {
            int counts = (int)(((square < LargestSquare ? square : LargestSquare) * CountsPerUnit) + 0.5f);
            if (_filled < _ring.Length)
            {
                _filled++;
            }
            else
            {
                _sum -= _ring[_next];
            }

            _sum += _ring[_next] = counts;
            _next = (_next + 1) % _ring.Length;
            MeanSquare = _sum / (CountsPerUnit * _ring.Length);
        }

        public void Clear()
        {
            _sum = _filled = 0;
            MeanSquare = 0f;
        }
    }
}
