using PumpMonitor.Firmware.Alarms;
using PumpMonitor.Firmware.Hydraulics;

namespace PumpMonitor.Firmware.Diagnosis
{
    /// <summary>
    /// Where the pump should run, in shares of the best-efficiency flow at its speed: the preferred region, less the
    /// flows at which relative E_s is over its limit (Ahonen 2011, 2.3.1). That part grows with speed.
    /// </summary>
    internal sealed class RecommendableRegion
    {
        public readonly float PreferredLow;
        public readonly float PreferredHigh;

        private readonly PumpModel _pump;
        private readonly float _specificEnergyLimit;

        public RecommendableRegion(ProtectionSettings settings, PumpModel pump)
        {
            _pump = pump;
            PreferredLow = settings.Rules[(int)AlarmKind.LowFlow].Limit;
            PreferredHigh = settings.Rules[(int)AlarmKind.HighFlow].Limit;
            _specificEnergyLimit = settings.Rules[(int)AlarmKind.SpecificEnergy].Limit;
        }

        /// <summary>The region runs from this to <see cref="PreferredHigh"/>, which it equals at a speed too high for any.</summary>
        public float LowAt(float speedRpm)
        {
            float speed = speedRpm / _pump.SpeedRpm;
            float share = LeastEconomicFlow(speed * speed) / _pump.Best.FlowM3S;
            return share < PreferredLow ? PreferredLow : share < PreferredHigh ? share : PreferredHigh;
        }

        /// <summary>Power less what the limit allows for the flow is straight on each piece of the curve, and starts above zero.</summary>
        private float LeastEconomicFlow(float squaredSpeed)
        {
            float[] flows = _pump.Curve.FlowM3S;
            float[] powers = _pump.Curve.PowerW;
            float allowedJM3 = _specificEnergyLimit * _pump.Best.PowerW / _pump.Best.FlowM3S;
            float before = squaredSpeed * powers[0];
            for (int i = 1; i < flows.Length; i++)
            {
                float excess = (squaredSpeed * powers[i]) - (allowedJM3 * flows[i]);
                if (excess < 0f)
                {
                    return flows[i - 1] + ((flows[i] - flows[i - 1]) * before / (before - excess));
                }

                before = excess;
            }

            return PreferredHigh * _pump.Best.FlowM3S;
        }
    }
}
