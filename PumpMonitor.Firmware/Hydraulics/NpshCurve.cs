using PumpMonitor.Firmware.Numerics;
using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Hydraulics
{
    /// <summary>NPSH required against flow at the curve's speed: the <c>npsh</c> lines of <c>[curve]</c>.</summary>
    internal sealed class NpshCurve
    {
        private readonly float[] _flowM3S;
        private readonly float[] _requiredM;

        private NpshCurve(float[] flowM3S, float[] requiredM)
        {
            _flowM3S = flowM3S;
            _requiredM = requiredM;
        }

        public static NpshCurve? Read(Section curve)
        {
            Setting[] lines = curve.All("npsh");
            if (lines.Length == 0)
            {
                return null;
            }

            double[] factors = GivenCurve.UnitFactors(curve);
            float[][] rows = PointTable.Rows(lines, new[] { factors[0], factors[1] }, "flow and NPSH required");
            return new NpshCurve(PointTable.Column(rows, lines, 0), PointTable.Column(rows, lines, 1));
        }

        public float RequiredAt(float flowM3S) => Polyline.At(_flowM3S, _requiredM, flowM3S);
    }
}
