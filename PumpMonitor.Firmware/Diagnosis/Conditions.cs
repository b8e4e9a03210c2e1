using PumpMonitor.Firmware.Alarms;
using PumpMonitor.Firmware.Detection;
using PumpMonitor.Firmware.Estimation;
using PumpMonitor.Firmware.Hydraulics;
using PumpMonitor.Firmware.Numerics;
using PumpMonitor.Firmware.Sampling;

namespace PumpMonitor.Firmware.Diagnosis
{
    /// <summary>
    /// Tells what is wrong in this second. An uncertain flow raises nothing by itself unless its whole range agrees;
    /// but once the pump is known to run rough, the best estimate picks the name.
    /// </summary>
    internal sealed class Conditions
    {
        /// <summary>The ratios over normal at which a signal counts as rough.</summary>
        public readonly float TorqueThreshold;
        public readonly float SpeedThreshold;

        /// <summary>One bit for each <see cref="AlarmKind"/> whose condition holds.</summary>
        public int Seen;

        /// <summary>The same for those about which this second tells nothing.</summary>
        public int Undecided;

        /// <summary>Whether the operating point leaves the pump fit to learn a normal fluctuation from.</summary>
        public bool AllowLearning = true;

        private const int Cavitation = 1 << (int)AlarmKind.Cavitation;
        private const int Recirculation = 1 << (int)AlarmKind.Recirculation;
        private const int ClosedValve = 1 << (int)AlarmKind.ClosedValve;
        private const int DryRunning = 1 << (int)AlarmKind.DryRunning;
        private const int LowNpsh = 1 << (int)AlarmKind.LowNpsh;

        /// <summary>Ahonen's laboratory thresholds were 2 for speed and 1.5 for torque.</summary>
        private const float SpeedOverTorqueThreshold = 2f / 1.5f;

        /// <summary>Below this share of the curve's speed, a dry pump's torque is lost in the drive's error.</summary>
        private const float LeastSpeedForDry = 0.4f;
        private const float CoastingPerS = 0.005f;
        private const float SmoothingMs = 4000f;

        private readonly AlarmRule[] _rules;
        private readonly PumpModel _pump;
        private readonly CavitationDetector _detector;
        private readonly Figure _share = new();
        private float _speed;
        private bool _rough;
        private int _before;

        public Conditions(ProtectionSettings settings, PumpModel pump, CavitationDetector detector)
        {
            _rules = settings.Rules;
            _pump = pump;
            _detector = detector;
            TorqueThreshold = _rules[(int)AlarmKind.Cavitation].Limit;
            SpeedThreshold = TorqueThreshold * SpeedOverTorqueThreshold;
        }

        public bool Cavitating => (Seen & Cavitation) != 0;

        public void Judge(int elapsedMs, Readings readings, OperatingPoint point)
        {
            // Deadbands are for chatter from second to second, not between rows that are far apart.
            _before = elapsedMs < SmoothingMs ? Seen : 0;
            Seen = (point.State == PumpState.NoData ? 1 << (int)AlarmKind.NoData : 0)
                | (readings.Has(Signal.DriveFault) && readings.ValueOf(Signal.DriveFault) > 0f ? 1 << (int)AlarmKind.DriveFault : 0)
                | (point.LeakageShareLow.Known ? Above(AlarmKind.Wear, point.LeakageShareLow.Value) : 0);
            Undecided = 0;
            if (point.State == PumpState.Running)
            {
                JudgeRunning(elapsedMs, point);
            }
            else
            {
                _rough = _share.Known = false;
                AllowLearning = true;
            }
        }

        private void JudgeRunning(int elapsedMs, OperatingPoint point)
        {
            float speed = point.SpeedRpm.Value / _pump.SpeedRpm;
            bool slowing = elapsedMs < SmoothingMs && _speed - speed > CoastingPerS;
            _speed = speed;
            if (point.PowerOverMinimum.Known && speed >= LeastSpeedForDry && !slowing)
            {
                Seen |= Below(AlarmKind.DryRunning, point.PowerOverMinimum.Value);
            }

            if ((Seen & DryRunning) != 0)
            {
                _rough = AllowLearning = false;
                return;
            }

            JudgeSuction(point);
            bool throttled = point.BepShare.Known && JudgeFlow(elapsedMs, point);
            AllowLearning = !throttled && (Seen & LowNpsh) == 0;
            JudgeRoughness(point);
        }

        /// <summary>Takes the least NPSH that the flow's range may require. At a ratio of 1, head has fallen by 3 %.</summary>
        private void JudgeSuction(OperatingPoint point)
        {
            if (point.NpshAvailableM.Known && _pump.Npsh != null)
            {
                float flowM3S = point.BepShare.Known ? point.BepShareLow.Value * _pump.Best.FlowM3S : 0f;
                float ratio = point.NpshAvailableM.Value / ((_pump.Npsh.RequiredAt(flowM3S) * _speed * _speed) + 1e-6f);
                Seen |= Below(AlarmKind.LowNpsh, ratio) | (ratio < 1f ? Cavitation : 0);
            }
        }

        /// <summary>True if the flow is surely low enough to recirculate.</summary>
        private bool JudgeFlow(int elapsedMs, OperatingPoint point)
        {
            float share = point.BepShare.Value;
            _share.Set(_share.Known && elapsedMs < SmoothingMs ? _share.Value + ((share - _share.Value) * elapsedMs / SmoothingMs) : share);
            int high = Above(AlarmKind.HighFlow, point.BepShareLow.Value);
            Seen |= Below(AlarmKind.LowFlow, point.BepShareHigh.Value) | Below(AlarmKind.ClosedValve, point.BepShareHigh.Value)
                | high | (high != 0 ? Above(AlarmKind.RunOut, _share.Value) : 0)
                | (point.RelativeSpecificEnergyLow.Known ? Above(AlarmKind.SpecificEnergy, point.RelativeSpecificEnergyLow.Value) : 0);
            return point.BepShareHigh.Value < _rules[(int)AlarmKind.Recirculation].Limit;
        }

        private void JudgeRoughness(OperatingPoint point)
        {
            float eased = _rough ? 1f - _rules[(int)AlarmKind.Cavitation].Deadband : 1f;
            Figure torque = _detector.Torque.Ratio;
            _rough = (torque.Known && torque.Value > eased * TorqueThreshold)
                || (_detector.SpeedCounts && _detector.Speed.Ratio.Value > eased * SpeedThreshold);
            if (!_rough || (Seen & ClosedValve) != 0)
            {
                return;
            }

            bool lowFlow = point.BepShare.Known ? Below(AlarmKind.Recirculation, _share.Value) != 0 || (_before & ClosedValve) != 0
                : point.Fit == CurveFit.PowerBelowCurve;
            int cause = (Seen & LowNpsh) != 0 || !lowFlow ? Cavitation
                : !point.BepShare.Known || Below(AlarmKind.ClosedValve, _share.Value) != 0 ? ClosedValve
                : Recirculation;

            // The ratio remembers a burst for a while. That keeps an alarm standing, but only a rough second brings one nearer.
            bool roughNow = _detector.Torque.LatestSquare > TorqueThreshold * TorqueThreshold
                || (_detector.SpeedCounts && _detector.Speed.LatestSquare > SpeedThreshold * SpeedThreshold);
            Undecided = roughNow ? 0 : cause & ~Seen;
            Seen |= cause;
        }

        /// <summary>The alarm's bit if the value is over its limit, or has not yet come back through the deadband.</summary>
        private int Above(AlarmKind kind, float value)
        {
            int bit = 1 << (int)kind;
            AlarmRule rule = _rules[(int)kind];
            return value > ((_before & bit) == 0 ? rule.Limit : rule.Limit * (1f - rule.Deadband)) ? bit : 0;
        }

        private int Below(AlarmKind kind, float value)
        {
            int bit = 1 << (int)kind;
            AlarmRule rule = _rules[(int)kind];
            return value < ((_before & bit) == 0 ? rule.Limit : rule.Limit * (1f + rule.Deadband)) ? bit : 0;
        }
    }
}
