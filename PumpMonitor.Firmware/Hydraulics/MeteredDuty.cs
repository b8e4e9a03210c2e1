using PumpMonitor.Firmware.Numerics;
using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Hydraulics
{
    /// <summary>The flows, at the curve's speed, that a meter saw during calibration: <c>[calibration]</c>.</summary>
    internal sealed class MeteredDuty
    {
        private const float MostM3S = 1e3f;

        private readonly float _lowestM3S;
        private readonly float _highestM3S;
        private readonly float _usualM3S;
        private readonly float _spreadM3S;

        public MeteredDuty(SettingsFile file)
        {
            Section calibration = file.Open("calibration", "lowest_flow highest_flow usual_flow usual_spread");
            _lowestM3S = calibration.Measure("lowest_flow", Quantity.Flow, 0f, MostM3S, 0f);
            _highestM3S = calibration.Measure("highest_flow", Quantity.Flow, _lowestM3S, MostM3S, MostM3S);
            if (calibration.Find("usual_flow") != null || calibration.Find("usual_spread") != null)
            {
                _usualM3S = calibration.Require("usual_flow", "130 m3/h").Measure(Quantity.Flow, 0f, MostM3S);
                _spreadM3S = calibration.Require("usual_spread", "10 m3/h").Measure(Quantity.Flow, 1e-7f, MostM3S);
            }
        }

        /// <summary>How far a flow lies outside those that were metered.</summary>
        public float Beyond(float flowM3S) =>
            flowM3S < _lowestM3S ? _lowestM3S - flowM3S : flowM3S > _highestM3S ? flowM3S - _highestM3S : 0f;

        /// <summary>
        /// Weighs an estimate against the pump's usual flow, each by its standard error. A sharp estimate hardly moves,
        /// and one that is plainly not the usual flow does not move at all.
        /// </summary>
        public float TowardsUsual(float flowM3S, float errorM3S)
        {
            float variance = errorM3S * errorM3S;
            float jointVariance = variance + (_spreadM3S * _spreadM3S);
            float gapM3S = _usualM3S - flowM3S;
            return _spreadM3S > 0f && FloatMath.Abs(gapM3S) < 3f * FloatMath.Sqrt(jointVariance)
                ? flowM3S + (gapM3S * variance / jointVariance)
                : flowM3S;
        }
    }
}
