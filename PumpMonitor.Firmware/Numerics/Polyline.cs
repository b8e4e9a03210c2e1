namespace PumpMonitor.Firmware.Numerics
{
    /// <summary>Straight lines between points of strictly rising x, level beyond both ends.</summary>
    internal static class Polyline
    {
        public static float At(float[] xs, float[] ys, float x)
        {
            int low = 0;
            int high = xs.Length - 1;
            if (x <= xs[0] || x >= xs[high])
            {
                return ys[x <= xs[0] ? 0 : high];
            }

            while (high - low > 1)
            {
                int middle = (low + high) >> 1;
                if (xs[middle] <= x)
                {
                    low = middle;
                }
                else
                {
                    high = middle;
                }
            }

            return ys[low] + ((ys[high] - ys[low]) * (x - xs[low]) / (xs[high] - xs[low]));
        }
    }
}
