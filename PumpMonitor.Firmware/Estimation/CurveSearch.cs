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

        /// <summary>The least χ².</summary>
        public float Misfit;

        // 1.96²: 19 times in 20.
        private const float RangeMisfit = 3.84f;

        // Missing a second solution is a gross error, so one is ruled out only at three standard errors.
        private const float RivalMisfit = 9f;

        private readonly PumpCurve _curve;
        private readonly float _bestFlowM3S;
        private readonly float[] _squaredFlows;

        // For each point, χ² and the dot product of its misses with those of the point before. At t from 0 to 1 along
        // the piece between them, χ² = before·(1 − t)² + 2·overlap·t·(1 − t) + misfit·t².
        private readonly float[] _misfits;
        private readonly float[] _overlaps;

        // Where χ² is least for some way around, from left to right. A place is a point's number plus t.
        private readonly float[] _solutionPlaces;
        private readonly float[] _solutionMisfits;
        private int _solutions;

        public CurveSearch(PumpModel pump)
        {
            _curve = pump.Curve;
            _bestFlowM3S = pump.Best.FlowM3S;
            int points = _curve.FlowM3S.Length;
            _misfits = new float[points];
            _overlaps = new float[points];
            _solutionPlaces = new float[points];
            _solutionMisfits = new float[points];
            _squaredFlows = new float[points];
            for (int i = 0; i < points; i++)
            {
                _squaredFlows[i] = _curve.FlowM3S[i] * _curve.FlowM3S[i];
            }
        }

        /// <summary>Sets <see cref="Misfit"/>. This is the hot loop of the firmware, hence the locals.</summary>
        public void Measure(Evidence evidence)
        {
            float[] squaredFlows = _squaredFlows, heads = _curve.HeadM, powers = _curve.PowerW, misfits = _misfits, overlaps = _overlaps;
            float powerW = evidence.PowerW, powerWeight = evidence.PowerWeight;
            float headM = evidence.HeadM, headWeight = evidence.HeadWeight, hidden = evidence.HiddenHeadS2M5;

            // The system is held against the measured head if there is one, and else against the curve's.
            float systemWeight = evidence.SystemWeight;
            float byCurve = headWeight > 0f ? 0f : systemWeight;
            float byFlow = ((headWeight > 0f ? hidden : 0f) - evidence.FrictionS2M5) * systemWeight;
            float atShutOff = ((headWeight > 0f ? headM : 0f) - evidence.StaticHeadM) * systemWeight;
            float mostSystem = evidence.SystemIsBoundOnly ? 0f : float.MaxValue;

            float powerBefore = 0f, headBefore = 0f, systemBefore = 0f, before = float.MaxValue;
            bool falling = true;
            int points = heads.Length;
            _solutions = 0;
            Misfit = float.MaxValue;
            for (int i = 0; i < points; i++)
            {
                float flowSquared = squaredFlows[i];
                float power = (powers[i] - powerW) * powerWeight;
                float head = (heads[i] - headM - (hidden * flowSquared)) * headWeight;
                float system = (byCurve * heads[i]) + (byFlow * flowSquared) + atShutOff;
                if (system > mostSystem)
                {
                    system = mostSystem;
                }

                float misfit = misfits[i] = (power * power) + (head * head) + (system * system);
                float overlap = overlaps[i] = (power * powerBefore) + (head * headBefore) + (system * systemBefore);

                // On most pieces χ² only falls, or only goes on rising.
                if (overlap < before ? overlap < misfit || !falling : falling || misfit == before)
                {
                    falling = i == 0 || Turn(i - 1, before, overlap, misfit);
                }

                powerBefore = power;
                headBefore = head;
                systemBefore = system;
                before = misfit;
            }

            if (falling)
            {
                AddSolution(points - 1, before);
            }
        }

        /// <summary>Sets the three flows, from what was last measured.</summary>
        public void Conclude()
        {
            // Readings that fit badly show that the errors are larger than was assumed.
            float scale = Misfit > 2f ? Misfit / 2f : 1f;
            float rangeLimit = Misfit + (RangeMisfit * scale);
            float rivalLimit = Misfit + (RivalMisfit * scale);
            float bestScore = float.MaxValue;
            int first = -1;
            int last = -1;
            LowM3S = float.MaxValue;
            HighM3S = 0f;
            for (int i = 0; i < _solutions; i++)
            {
                float misfit = _solutionMisfits[i];
                if (misfit <= rangeLimit)
                {
                    last = (int)_solutionPlaces[i];
                    first = first < 0 ? last : first;
                }

                if (misfit <= rivalLimit)
                {
                    // Between solutions that fit alike, a pump is likelier to run near its best point.
                    float flowM3S = Include(_solutionPlaces[i]);
                    float offBest = (flowM3S / _bestFlowM3S) - 1f;
                    float score = misfit + (offBest * offBest);
                    if (score < bestScore)
                    {
                        bestScore = score;
                        FlowM3S = flowM3S;
                    }
                }
            }

            Widen(first, last, rangeLimit);
        }

        /// <summary>Notes the solution on a piece where χ² turns or is level. True if it is falling at the piece's end.</summary>
        private bool Turn(int piece, float before, float overlap, float misfit)
        {
            if (overlap >= before)
            {
                AddSolution(piece, before);
                return false;
            }

            if (overlap >= misfit)
            {
                return true;
            }

            float fall = before - overlap;
            float t = fall / (fall + (misfit - overlap));
            AddSolution(piece + t, before - (fall * t));
            return false;
        }

        private void AddSolution(float place, float misfit)
        {
            _solutionPlaces[_solutions] = place;
            _solutionMisfits[_solutions++] = misfit;
            Misfit = misfit < Misfit ? misfit : Misfit;
        }

        /// <summary>Goes outwards from the pieces of the outermost solutions, to where χ² reaches the limit.</summary>
        private void Widen(int first, int last, float limit)
        {
            float[] misfits = _misfits;
            int end = misfits.Length - 1;
            while (first >= 0 && misfits[first] <= limit)
            {
                first--;
            }

            while (last < end && misfits[last + 1] <= limit)
            {
                last++;
            }

            Include(first < 0 ? 0f : first + Crossing(first, limit, -1f));
            Include(last == end ? end : last + Crossing(last, limit, 1f));
        }

        /// <summary>The t at which χ² on a piece reaches the limit, to the left (-1) or right (1) of its least.</summary>
        private float Crossing(int piece, float limit, float side)
        {
            float before = _misfits[piece];
            float slope = _overlaps[piece + 1] - before;
            float bend = _misfits[piece + 1] - _overlaps[piece + 1] - slope;
            return bend < 1e-6f
                ? FloatMath.Max(side, 0f)
                : FloatMath.Clamp(((side * FloatMath.Sqrt((slope * slope) + (bend * (limit - before)))) - slope) / bend, 0f, 1f);
        }

        private float Include(float place)
        {
            float[] flows = _curve.FlowM3S;
            int piece = place < flows.Length - 1 ? (int)place : flows.Length - 2;
            float flowM3S = flows[piece] + ((place - piece) * (flows[piece + 1] - flows[piece]));
            LowM3S = flowM3S < LowM3S ? flowM3S : LowM3S;
            HighM3S = flowM3S > HighM3S ? flowM3S : HighM3S;
            return flowM3S;
        }
    }
}
