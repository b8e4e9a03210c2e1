using PumpMonitor.Firmware.Hydraulics;
using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Estimation
{
    /// <summary>Turns evidence into a flow with a range and a quality, or says why there is none.</summary>
    internal sealed class FlowEstimator
    {
        /// <summary>The widest range, as a share of best-efficiency flow, that is called good.</summary>
        public const float GoodRange = 0.2f;

        // Standard errors to either side that hold the truth 19 times in 20.
        private const float HalfRange = 1.96f;

        // A correction made at one flow may be wrong at another by this share of the distance.
        private const float UnmeteredError = 0.4f;

        // χ² at three and at six standard errors.
        private const float OffCurveMisfit = 9f;
        private const float HopelessMisfit = 36f;

        private readonly PumpModel _pump;
        private readonly CurveSearch _search;
        private CurveFit _fit;

        public FlowEstimator(PumpModel pump)
        {
            _pump = pump;
            _search = new CurveSearch(pump);
        }

        public void Search(Evidence evidence)
        {
            FlowMethod method = evidence.Method;
            if (method == FlowMethod.None)
            {
                return;
            }

            _search.Measure(evidence);
            _fit = _search.Misfit <= OffCurveMisfit ? CurveFit.OnCurve : Blame(evidence);
            if (_fit != CurveFit.OnCurve && evidence.SystemWeight > 0f && method != FlowMethod.System)
            {
                // One turn of a valve changes the system curve, so the pump's own readings are believed before it.
                evidence.SystemWeight = 0f;
                _search.Measure(evidence);
            }
        }

        /// <summary>Sets the point's method, fit, quality and shares of best-efficiency flow, from the last search.</summary>
        public void Fill(Evidence evidence, OperatingPoint point)
        {
            point.Fit = _fit;
            if (_search.Misfit <= HopelessMisfit)
            {
                _search.Conclude();
                point.Method = evidence.Method;
                SetRange(point);
            }
        }

        private void SetRange(OperatingPoint point)
        {
            float bestM3S = _pump.Best.FlowM3S;
            float flowM3S = _search.FlowM3S;
            float belowM3S = flowM3S - _search.LowM3S;
            float aboveM3S = _search.HighM3S - flowM3S;
            float axisM3S = AxisError(flowM3S) + (point.Fit == CurveFit.OnCurve ? 0f : GoodRange * bestM3S);
            float lowM3S = FloatMath.Max(0f, flowM3S - FloatMath.Sqrt((belowM3S * belowM3S) + (axisM3S * axisM3S)));
            float highM3S = flowM3S + FloatMath.Sqrt((aboveM3S * aboveM3S) + (axisM3S * axisM3S));
            if (point.Fit == CurveFit.OnCurve)
            {
                // Habit may move the estimate within the range, but the range is the readings' alone.
                flowM3S = FloatMath.Clamp(_pump.Metered.TowardsUsual(flowM3S, (highM3S - lowM3S) / (2f * HalfRange)), lowM3S, highM3S);
            }

            point.BepShare.Set(flowM3S / bestM3S);
            point.BepShareLow.Set(lowM3S / bestM3S);
            point.BepShareHigh.Set(highM3S / bestM3S);
            point.Quality = highM3S - lowM3S <= GoodRange * bestM3S ? Quality.Good : Quality.Uncertain;
        }

        /// <summary>The curve's own flow scale is uncertain too, and more so where we extended it or no meter checked it.</summary>
        private float AxisError(float flowM3S)
        {
            PumpCurve curve = _pump.Curve;
            float extendedM3S = FloatMath.Max(0f, FloatMath.Max(curve.FirstGivenM3S - flowM3S, flowM3S - curve.LastGivenM3S));
            return (HalfRange * _pump.Trust.Flow * _pump.Best.FlowM3S) + extendedM3S + (UnmeteredError * _pump.Metered.Beyond(flowM3S));
        }

        private CurveFit Blame(Evidence evidence)
        {
            const float Clearly = 2f;
            PumpCurve curve = _pump.Curve;
            return (curve.LeastPowerW - evidence.PowerW) * evidence.PowerWeight > Clearly ? CurveFit.PowerBelowCurve
                : (evidence.PowerW - curve.MostPowerW) * evidence.PowerWeight > Clearly ? CurveFit.PowerAboveCurve
                : (evidence.HeadM - curve.MostHeadM) * evidence.HeadWeight > Clearly ? CurveFit.HeadAboveCurve
                : (curve.HeadM[curve.HeadM.Length - 1] - evidence.HeadM) * evidence.HeadWeight > Clearly ? CurveFit.HeadBelowCurve
                : CurveFit.ReadingsDisagree;
        }
    }
}
