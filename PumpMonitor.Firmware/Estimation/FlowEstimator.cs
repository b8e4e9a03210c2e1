using PumpMonitor.Firmware.Hydraulics;
using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Estimation
{
    /// <summary>Turns evidence into a flow with a range and a quality, or says why there is none.</summary>
    internal sealed class FlowEstimator
    {
        /// <summary>The widest range, as a share of best-efficiency flow, that is called good.</summary>
        public const float GoodRange = 0.2f;

        // χ² at three and at six standard errors.
        private const float OffCurveMisfit = 9f;
        private const float HopelessMisfit = 36f;

        private readonly PumpModel _pump;
        private readonly CurveSearch _search;

        public FlowEstimator(PumpModel pump)
        {
            _pump = pump;
            _search = new CurveSearch(pump);
        }

        /// <summary>Sets the point's method, fit, quality and shares of best-efficiency flow.</summary>
        public void Estimate(Evidence evidence, OperatingPoint point)
        {
            if (evidence.Method == FlowMethod.None)
            {
                return;
            }

            _search.Run(evidence);
            point.Fit = _search.Misfit <= OffCurveMisfit ? CurveFit.OnCurve : Blame(evidence);
            if (point.Fit != CurveFit.OnCurve && evidence.SystemWeight > 0f && evidence.Method != FlowMethod.System)
            {
                // One turn of a valve changes the system curve, so the pump's own readings are believed before it.
                evidence.SystemWeight = 0f;
                _search.Run(evidence);
            }

            if (_search.Misfit <= HopelessMisfit)
            {
                point.Method = evidence.Method;
                SetRange(point);
            }
        }

        private void SetRange(OperatingPoint point)
        {
            PumpCurve curve = _pump.Curve;
            float bestM3S = _pump.Best.FlowM3S;
            float flowM3S = _search.FlowM3S;

            // The curve's own flow scale is uncertain too, and more so the further we had to extend it.
            float guessedM3S = FloatMath.Max(0f, FloatMath.Max(curve.FirstGivenM3S - flowM3S, flowM3S - curve.LastGivenM3S));
            float axisM3S = (1.96f * _pump.Trust.Flow * bestM3S) + guessedM3S;
            if (point.Fit != CurveFit.OnCurve)
            {
                axisM3S += GoodRange * bestM3S;
            }

            float belowM3S = flowM3S - _search.LowM3S;
            float aboveM3S = _search.HighM3S - flowM3S;
            float low = FloatMath.Max(0f, flowM3S - FloatMath.Sqrt((belowM3S * belowM3S) + (axisM3S * axisM3S))) / bestM3S;
            float high = (flowM3S + FloatMath.Sqrt((aboveM3S * aboveM3S) + (axisM3S * axisM3S))) / bestM3S;
            point.BepShare.Set(flowM3S / bestM3S);
            point.BepShareLow.Set(low);
            point.BepShareHigh.Set(high);
            point.Quality = high - low <= GoodRange ? Quality.Good : Quality.Uncertain;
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
