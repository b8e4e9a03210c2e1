using System;

namespace PumpMonitor.Firmware.Numerics
{
    /// <summary>The arithmetic that CoreLibrary lacks. Nothing here divides by zero or makes a NaN.</summary>
    internal static class FloatMath
    {
        public static float Abs(float x) => x < 0f ? -x : x;

        public static float Min(float a, float b) => a < b ? a : b;

        public static float Max(float a, float b) => a > b ? a : b;

        public static float Clamp(float x, float low, float high) => x < low ? low : x > high ? high : x;

        /// <summary>The root to a part in a million; 0 for anything that is not positive.</summary>
        public static float Sqrt(float x)
        {
            if (x <= 0f)
            {
                return 0f;
            }

            // Halving the exponent gives a guess within 4 %, which two Newton steps finish.
            float root = (float)BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(x) >> 1) + 0x1FF7A3BEA91D9B1B);
            root = 0.5f * (root + (x / root));
            return 0.5f * (root + (x / root));
        }

        /// <summary>The nearest whole number, held to two thousand million either way because the device's cast wraps.</summary>
        public static int Round(float x)
        {
            const int Limit = 2000000000;
            return x > Limit ? Limit : x < -Limit ? -Limit : (int)(x < 0f ? x - 0.5 : x + 0.5);
        }
    }
}
