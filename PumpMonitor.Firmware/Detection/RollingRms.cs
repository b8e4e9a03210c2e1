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

        public float MeanSquare;

        private const float CountsPerUnit = 16384f;

        private readonly int[] _ring;
        private long _sum;
        private int _next;

        public RollingRms(int length)
        {
            _ring = new int[length];
        }

        public float Rms => FloatMath.Sqrt(MeanSquare);

        /// <param name="square">Not negative, and scaled to be about 1.</param>
        public void Add(float square)
        {
            int counts = CountsOf(square);
            _sum += counts - _ring[_next];
            _ring[_next] = counts;
            _next = (_next + 1) % _ring.Length;
            MeanSquare = _sum / (CountsPerUnit * _ring.Length);
        }

        /// <summary>Forgets the past, as if it had all been this square.</summary>
        public void Fill(float square)
        {
            int[] ring = _ring;
            int counts = CountsOf(square);
            for (int i = 0; i < ring.Length; i++)
            {
                ring[i] = counts;
            }

            _sum = (long)counts * ring.Length;
            MeanSquare = counts / CountsPerUnit;
        }

        private static int CountsOf(float square) => (int)(((square < LargestSquare ? square : LargestSquare) * CountsPerUnit) + 0.5f);
    }
}
