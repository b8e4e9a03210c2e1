using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Hydraulics
{
    internal static class SpecificSpeed
    {
        /// <summary>n_q from the head of one stage, or n_ss from NPSH required (Ahonen 2011, eq. 2.12 and 2.13).</summary>
        public static float Of(float speedRpm, float flowM3S, float headM) =>
            speedRpm * FloatMath.Sqrt(flowM3S) / FloatMath.Sqrt(headM * FloatMath.Sqrt(headM));
    }
}
