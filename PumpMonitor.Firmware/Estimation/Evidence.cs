using PumpMonitor.Firmware.Hydraulics;
using PumpMonitor.Firmware.Numerics;
using PumpMonitor.Firmware.Sampling;

namespace PumpMonitor.Firmware.Estimation
{
    /// <summary>
    /// The readings, moved to the curve's speed by the affinity laws. Each has a weight, which is one over its standard
    /// error, and 0 where it is not at hand.
    /// </summary>
    internal sealed class Evidence
    {
        public float PowerW;
        public float PowerWeight;

        /// <summary>The head is this, plus <see cref="HiddenHeadS2M5"/> times flow squared.</summary>
        public float HeadM;
        public float HiddenHeadS2M5;
        public float HeadWeight;

        public float StaticHeadM;
        public float FrictionS2M5;
        public float SystemWeight;

        /// <summary>Friction is unknown, so the system only says that the head is at least the static head.</summary>
        public bool SystemIsBoundOnly;

        // Standard errors. The affinity laws drift with the distance from the curve's speed, for power more than head.
        private const float PowerAffinityError = 0.03f;
        private const float HeadAffinityError = 0.01f;

        // Of the reading at the best point. These do not shrink with speed, and so take over on a slow pump.
        private const float TorqueOffsetError = 0.004f;
        private const float GaugeOffsetError = 0.002f;

        // Where the motor's efficiency stands between the reading and the curve; it is less sure at part load.
        private const float MotorEfficiencyError = 0.025f;

        // On a ramp, torque also accelerates the rotor, and the drive's filters delay speed and torque unequally.
        private const float PowerErrorPerSpeedChangeS = 3f;
        private const float HeadErrorPerSpeedChangeS = 1.5f;

        private readonly PumpModel _pump;
        private float _speedRatio;
        private float _squaredRatio;
        private float _speedChangePerS;

        public Evidence(PumpModel pump)
        {
            _pump = pump;
        }

        public FlowMethod Method => (PowerWeight > 0f ? FlowMethod.Power : 0) | (HeadWeight > 0f ? FlowMethod.Head : 0)
            | (SystemWeight > 0f && !SystemIsBoundOnly ? FlowMethod.System : 0);

        /// <param name="readings">The present readings.</param>
        /// <param name="staticHeadM">The present static head.</param>
        /// <param name="speedRatio">Speed over the curve's speed; above zero.</param>
        /// <param name="speedChangePerS">How fast the speed moves, as a share of itself.</param>
        public void Gather(Readings readings, Figure staticHeadM, float speedRatio, float speedChangePerS)
        {
            _speedRatio = speedRatio;
            _squaredRatio = speedRatio * speedRatio;
            _speedChangePerS = speedChangePerS;
            PowerWeight = HeadWeight = SystemWeight = 0f;
            if (readings.ShaftPowerW.Known)
            {
                GatherPower(readings);
            }

            GatherHead(readings);
            if (staticHeadM.Known)
            {
                GatherSystem(staticHeadM.Value / _squaredRatio);
            }
        }

        private static float Weight(float scale, float a, float b, float c, float d) =>
            1f / (scale * FloatMath.Sqrt((a * a) + (b * b) + (c * c) + (d * d)));

        private void GatherPower(Readings readings)
        {
            bool converted;
            if (_pump.CurveIsElectrical)
            {
                converted = !readings.Has(Signal.ElectricalPowerW);
                PowerW = converted ? readings.ShaftPowerW.Value / _pump.Motor.Efficiency : readings.ValueOf(Signal.ElectricalPowerW);
            }
            else
            {
                converted = !readings.Has(Signal.TorqueNm) && !readings.Has(Signal.ShaftPowerW);
                PowerW = readings.ShaftPowerW.Value;
            }

            PowerW /= _squaredRatio * _speedRatio;
            float offsetError = TorqueOffsetError / _squaredRatio;
            if (converted || _pump.CurveIsElectrical)
            {
                offsetError += MotorEfficiencyError * FloatMath.Max((1f / _squaredRatio) - (converted ? 0f : 1f), 0f);
            }

            // Curves miss partly by a share of the power and partly by a fixed amount, so the scale lies between the two.
            PowerWeight = Weight(
                (FloatMath.Clamp(PowerW, 0f, _pump.Curve.MostPowerW) + _pump.Best.PowerW) / 2f,
                _pump.Trust.Power,
                PowerAffinityError * (_speedRatio - 1f),
                offsetError,
                PowerErrorPerSpeedChangeS * _speedChangePerS);
        }

        private void GatherHead(Readings readings)
        {
            if (readings.Has(Signal.HeadM))
            {
                HeadM = readings.ValueOf(Signal.HeadM) / _squaredRatio;
                HiddenHeadS2M5 = 0f;
            }
            else if (readings.Has(Signal.DischargePressurePa) && readings.Has(Signal.SuctionPressurePa))
            {
                float risePa = readings.ValueOf(Signal.DischargePressurePa) - readings.ValueOf(Signal.SuctionPressurePa);
                HeadM = ((risePa / _pump.Fluid.PaPerM) + _pump.Gauges.HeightM) / _squaredRatio;
                HiddenHeadS2M5 = _pump.Gauges.HiddenHeadS2M5;
            }
            else
            {
                return;
            }

            HeadWeight = HeadWeightFor(_pump.Trust.Head, HeadAffinityError * (_speedRatio - 1f));
        }

        private void GatherSystem(float staticHeadM)
        {
            SystemCurve system = _pump.System;
            SystemIsBoundOnly = !system.FrictionS2M5.Known;
            FrictionS2M5 = system.FrictionS2M5.Value;
            bool headIsMeasured = HeadWeight > 0f;
            if (headIsMeasured && SystemIsBoundOnly)
            {
                return;
            }

            // A pump that cannot lift that high runs against its check valve: no flow, and no contradiction.
            StaticHeadM = headIsMeasured ? FloatMath.Min(staticHeadM, HeadM)
                : staticHeadM > _pump.Curve.MostHeadM ? _pump.Curve.HeadM[0]
                : staticHeadM;
            SystemWeight = HeadWeightFor(system.Uncertainty / _squaredRatio, headIsMeasured ? 0f : _pump.Trust.Head);
        }

        private float HeadWeightFor(float error, float otherError) => Weight(
            _pump.Best.HeadM, error, otherError, GaugeOffsetError / _squaredRatio, HeadErrorPerSpeedChangeS * _speedChangePerS);
    }
}
