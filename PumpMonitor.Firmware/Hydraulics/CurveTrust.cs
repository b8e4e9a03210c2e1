using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Hydraulics
{
    /// <summary>Standard errors of the curve and the readings together, as shares. The docs give the source of each.</summary>
    internal sealed class CurveTrust
    {
        public readonly float Power;
        public readonly float Head;
        public readonly float Flow;

        private CurveTrust(Section curve, float power, float head, float flow)
        {
            Power = curve.Measure("power_uncertainty", Quantity.Share, 0.001f, 1f, power);
            Head = curve.Measure("head_uncertainty", Quantity.Share, 0.001f, 1f, head);
            Flow = curve.Measure("flow_uncertainty", Quantity.Share, 0f, 1f, flow);
        }

        public static CurveTrust Measured(Section curve) => new(curve, 0.02f, 0.01f, 0.012f);

        public static CurveTrust Published(Section curve) => new(curve, 0.045f, 0.03f, 0.03f);

        public static CurveTrust Typical(Section curve) => new(curve, 0.06f, 0.05f, 0.04f);
    }
}
