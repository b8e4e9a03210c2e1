using PumpMonitor.Firmware.Hydraulics;
using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Estimation
{
    /// <summary>
    /// Finds the flows along a pump's curve that explain some evidence. The misfit is χ²: the sum, over power, head and
    /// system, of the squared miss in standard errors. On each straight piece it is a parabola, so nothing is iterated.
    /// </summary>
    internal sealed class CurveSearch
    {
        /// <summary>The flow that fits best, and the ends of all that fit nearly as well, at the curve's speed.</summary>
        public float FlowM3S;
        public float LowM3S;
        public float HighM3S;

        /// <summary>χ² at <see cref="FlowM3S"/>.</summary>
        public float Misfit;

        // 1.96²: 19 times in 20.
        private const float RangeMisfit = 3.84f;

        // Missing a second solution is a gross error, so one is ruled out only at three standard errors.
        private const float RivalMisfit = 9f;

        private readonly PumpCurve _curve;
        private readonly float _bestFlowM3S;

        // For each piece, with t from 0 to 1: χ² = start + 2·slope·t + bend·t², which is least at t = place.
        private readonly float[] _start;
        private readonly float[] _slope;
        private readonly float[] _bend;
        private readonly float[] _place;
        private readonly float[] _least;

        public CurveSearch(PumpModel pump)
        {
            _curve = pump.Curve;
            _bestFlowM3S = pump.Best.FlowM3S;
            int pieces = _curve.FlowM3S.Length - 1;
            _start = new float[pieces];
            _slope = new float[pieces];
            _bend = new float[pieces];
            _place = new float[pieces];
            _least = new float[pieces];
        }

        public void Run(Evidence evidence)
        {
            Misfit = MeasurePieces(evidence);

            // Readings that fit badly show that the errors are larger than was assumed.
            float scale = Misfit > 2f ? Misfit / 2f : 1f;
            LowM3S = float.MaxValue;
            HighM3S = 0f;
            Collect(Misfit + (RangeMisfit * scale), Misfit + (RivalMisfit * scale));
        }

        /// <summary>The hot loop of the firmware, hence the locals. Returns the least misfit.</summary>
        private float MeasurePieces(Evidence evidence)
        {
            float[] flows = _curve.FlowM3S, heads = _curve.HeadM, powers = _curve.PowerW;
            float powerW = evidence.PowerW, powerWeight = evidence.PowerWeight;
            float headM = evidence.HeadM, headWeight = evidence.HeadWeight, hidden = evidence.HiddenHeadS2M5;
            float staticM = evidence.StaticHeadM, friction = evidence.FrictionS2M5, systemWeight = evidence.SystemWeight;
            bool boundOnly = evidence.SystemIsBoundOnly;
            float power0 = 0f, head0 = 0f, system0 = 0f, lowest = float.MaxValue;
            for (int piece = -1, end = 0; end < flows.Length; piece = end++)
            {
                float flowSquared = flows[end] * flows[end];
                float measuredM = headM + (hidden * flowSquared);
                float power1 = (powers[end] - powerW) * powerWeight;
                float head1 = (heads[end] - measuredM) * headWeight;
                float system1 = ((headWeight > 0f ? measuredM : heads[end]) - staticM - (friction * flowSquared)) * systemWeight;
                if (boundOnly && system1 > 0f)
                {
                    system1 = 0f;
                }

                if (piece >= 0)
                {
                    float dPower = power1 - power0, dHead = head1 - head0, dSystem = system1 - system0;
                    float start = _start[piece] = (power0 * power0) + (head0 * head0) + (system0 * system0);
                    float slope = _slope[piece] = (power0 * dPower) + (head0 * dHead) + (system0 * dSystem);
                    float bend = _bend[piece] = (dPower * dPower) + (dHead * dHead) + (dSystem * dSystem);
                    float place = _place[piece] = slope >= 0f ? 0f : -slope >= bend ? 1f : -slope / bend;
                    float least = _least[piece] = start + (place * (slope + slope + (place * bend)));
                    if (least < lowest)
                    {
                        lowest = least;
                    }
                }

                power0 = power1;
                head0 = head1;
                system0 = system1;
            }

            return lowest;
        }

        private void Collect(float rangeLimit, float rivalLimit)
        {
            float[] least = _least;
            int first = -1;
            int last = -1;
            float bestScore = float.MaxValue;
            for (int piece = 0; piece < least.Length; piece++)
            {
                if (least[piece] > rivalLimit)
                {
                    continue;
                }

                if (least[piece] <= rangeLimit)
                {
                    first = first < 0 ? piece : first;
                    last = piece;
                }

                if (HoldsSolution(piece))
                {
                    // Between solutions that fit alike, a pump is likelier to run near its best point.
                    float flowM3S = Include(piece, _place[piece]);
                    float offBest = (flowM3S / _bestFlowM3S) - 1f;
                    float score = least[piece] + (offBest * offBest);
                    if (score < bestScore)
                    {
                        bestScore = score;
                        FlowM3S = flowM3S;
                    }
                }
            }

            Include(first, Crossing(first, rangeLimit, -1f));
            Include(last, Crossing(last, rangeLimit, 1f));
        }

        /// <summary>Whether the misfit rises, or the curve ends, on both sides of this piece's best place.</summary>
        private bool HoldsSolution(int piece)
        {
            float place = _place[piece];
            return place == 0f ? piece == 0 || _place[piece - 1] == 1f || _bend[piece] == 0f
                : place < 1f || piece == _place.Length - 1;
        }

        /// <summary>Where on a piece the misfit reaches the limit, to the left (-1) or right (1) of its least.</summary>
        private float Crossing(int piece, float limit, float side)
        {
            float slope = _slope[piece];
            float bend = _bend[piece];
            return bend < 1e-6f
                ? FloatMath.Max(side, 0f)
                : FloatMath.Clamp(((side * FloatMath.Sqrt((slope * slope) + (bend * (limit - _start[piece])))) - slope) / bend, 0f, 1f);
        }

        private float Include(int piece, float place)
        {
            float[] flows = _curve.FlowM3S;
            float flowM3S = flows[piece] + (place * (flows[piece + 1] - flows[piece]));
            LowM3S = flowM3S < LowM3S ? flowM3S : LowM3S;
            HighM3S = flowM3S > HighM3S ? flowM3S : HighM3S;
            return flowM3S;
        }
    }
}
