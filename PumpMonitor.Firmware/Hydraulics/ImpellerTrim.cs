using PumpMonitor.Firmware.Numerics;
using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Hydraulics
{
    /// <summary>How flow and head scale from the curve's impeller to the one fitted (Ahonen 2011, eq. 2.7 to 2.11).</summary>
    internal sealed class ImpellerTrim
    {
        public readonly float Flow = 1f;
        public readonly float Head = 1f;

        public ImpellerTrim(Section pump)
        {
            int law = pump.Choice("trim_law", "linear similarity sulzer");
            if (pump.Find("impeller_diameter") == null && pump.Find("curve_diameter") == null)
            {
                return;
            }

            float curveM = pump.Require("curve_diameter", "265 mm").Measure(Quantity.Length, 0.01f, 10f);
            float ratio = pump.Require("impeller_diameter", "255 mm").Measure(Quantity.Length, 0.6f * curveM, 1.4f * curveM) / curveM;
            Head = ratio * ratio;
            if (law == 2)
            {
                // Sulzer's exponent is 3 for a cut under 1 % and 2 for one over 6 %.
                Head *= ratio + ((1f - ratio) * FloatMath.Clamp((FloatMath.Abs(1f - ratio) - 0.01f) / 0.05f, 0f, 1f));
            }

            Flow = law == 0 ? ratio : law == 1 ? ratio * ratio * ratio : Head;
        }
    }
}
