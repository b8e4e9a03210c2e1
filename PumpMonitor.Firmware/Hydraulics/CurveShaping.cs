using System.Collections;
using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Hydraulics
{
    /// <summary>Turns any number of points, in order of flow, into the few straight pieces that the estimator searches.</summary>
    internal static class CurveShaping
    {
        /// <summary>Each point costs the estimator about a hundred instructions a second.</summary>
        public const int MaxPoints = 16;

        // A piece wider than this share of best-efficiency flow cuts a visible corner off the real curve.
        private const float WidestPiece = 0.2f;

        // Pumps do run past the end of a published curve; this far, the curve's last slope is a fair guess.
        private const float RunOutReach = 0.25f;

        /// <summary>Drops, one at a time, the point that its neighbours predict best. The ends and the best point stay.</summary>
        public static CurvePoint[] Thinned(CurvePoint[] points, CurvePoint best)
        {
            ArrayList kept = ListOf(points);
            while (kept.Count > MaxPoints)
            {
                int dullest = 1;
                float least = float.MaxValue;
                for (int i = 1; i < kept.Count - 1; i++)
                {
                    float loss = LossWithout(At(kept, i - 1), At(kept, i), At(kept, i + 1), best);
                    if (loss < least && kept[i] != best)
                    {
                        least = loss;
                        dullest = i;
                    }
                }

                kept.RemoveAt(dullest);
            }

            return ArrayOf(kept);
        }

        /// <summary>Halves wide pieces along a smooth curve through the points.</summary>
        public static CurvePoint[] Rounded(CurvePoint[] points, CurvePoint best)
        {
            ArrayList list = ListOf(points);
            while (list.Count < MaxPoints)
            {
                int widest = 0;
                for (int i = 1; i < list.Count - 1; i++)
                {
                    widest = Width(list, i) > Width(list, widest) ? i : widest;
                }

                if (Width(list, widest) <= WidestPiece * best.FlowM3S)
                {
                    break;
                }

                list.Insert(widest + 1, Middle(list, widest));
            }

            return ArrayOf(list);
        }

        /// <summary>Adds a guess at shut-off, and one past the last point unless the head is spent there.</summary>
        public static CurvePoint[] Extended(CurvePoint[] points, CurvePoint best)
        {
            ArrayList list = ListOf(points);
            CurvePoint first = points[0];
            if (first.FlowM3S > 0f)
            {
                // Head curves flatten towards shut-off, so half the slope.
                CurvePoint straight = Along(first, Neighbour(points, 0, 1, best), 0f);
                list.Insert(0, new CurvePoint(
                    0f, FloatMath.Max(0f, (first.HeadM + straight.HeadM) / 2f), FloatMath.Max(straight.PowerW, first.PowerW / 3f)));
            }

            CurvePoint last = points[points.Length - 1];
            CurvePoint before = Neighbour(points, points.Length - 1, -1, best);
            CurvePoint end = Along(last, before, last.FlowM3S + (RunOutReach * best.FlowM3S));
            if (end.HeadM < 0f)
            {
                end = Along(last, end, last.FlowM3S + ((end.FlowM3S - last.FlowM3S) * last.HeadM / (last.HeadM - end.HeadM)));
            }

            if (end.FlowM3S > last.FlowM3S * 1.001f)
            {
                list.Add(new CurvePoint(end.FlowM3S, FloatMath.Max(end.HeadM, 0f), FloatMath.Max(end.PowerW, last.PowerW / 3f)));
            }

            return ArrayOf(list);
        }

        public static CurvePoint[] ArrayOf(ArrayList list)
        {
            var points = new CurvePoint[list.Count];
            for (int i = 0; i < points.Length; i++)
            {
                points[i] = At(list, i);
            }

            return points;
        }

        /// <summary>The nearest point that is far enough off for scatter not to spoil the slope.</summary>
        private static CurvePoint Neighbour(CurvePoint[] points, int from, int step, CurvePoint best)
        {
            int i = from + step;
            while (i > 0 && i < points.Length - 1 && FloatMath.Abs(points[i].FlowM3S - points[from].FlowM3S) < 0.09f * best.FlowM3S)
            {
                i += step;
            }

            return points[i];
        }

        private static CurvePoint Along(CurvePoint a, CurvePoint b, float flowM3S)
        {
            float share = (flowM3S - a.FlowM3S) / (b.FlowM3S - a.FlowM3S);
            return new CurvePoint(flowM3S, a.HeadM + (share * (b.HeadM - a.HeadM)), a.PowerW + (share * (b.PowerW - a.PowerW)));
        }

        private static float LossWithout(CurvePoint before, CurvePoint point, CurvePoint after, CurvePoint best)
        {
            CurvePoint guess = Along(before, after, point.FlowM3S);
            float miss =
                (FloatMath.Abs(guess.HeadM - point.HeadM) / best.HeadM) + (FloatMath.Abs(guess.PowerW - point.PowerW) / best.PowerW);
            return miss * (after.FlowM3S - before.FlowM3S);
        }

        /// <summary>The middle of a piece, on the parabola through its ends and the farther of its two neighbours.</summary>
        private static CurvePoint Middle(ArrayList list, int piece)
        {
            CurvePoint a = At(list, piece);
            CurvePoint b = At(list, piece + 1);
            bool leftward = piece == list.Count - 2 || (piece > 0 && Width(list, piece - 1) > Width(list, piece + 1));
            CurvePoint c = At(list, leftward ? piece - 1 : piece + 2);
            CurvePoint middle = Along(a, b, (a.FlowM3S + b.FlowM3S) / 2f);
            CurvePoint chord = Along(a, b, c.FlowM3S);
            float half = middle.FlowM3S - a.FlowM3S;

            // A close neighbour's scatter would be magnified without the limit.
            float bow = FloatMath.Min(0.5f, half / (c.FlowM3S - a.FlowM3S) * (half / (c.FlowM3S - b.FlowM3S)));
            return new CurvePoint(
                middle.FlowM3S,
                FloatMath.Max(middle.HeadM + (bow * (chord.HeadM - c.HeadM)), middle.HeadM / 2f),
                FloatMath.Max(middle.PowerW + (bow * (chord.PowerW - c.PowerW)), middle.PowerW / 2f));
        }

        private static float Width(ArrayList list, int piece) => At(list, piece + 1).FlowM3S - At(list, piece).FlowM3S;

        private static CurvePoint At(ArrayList list, int index) => (CurvePoint)list[index]!;

        private static ArrayList ListOf(CurvePoint[] points)
        {
            var list = new ArrayList();
            foreach (CurvePoint point in points)
            {
                list.Add(point);
            }

            return list;
        }
    }
}
