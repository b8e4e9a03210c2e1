using PumpMonitor.Firmware.Alarms;
using PumpMonitor.Firmware.Hydraulics;
using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Diagnosis
{
    /// <summary>Bloch's reliability indices as Ahonen (2011, 2.4) uses them: 1 is the kindest point, 0 one to avoid.</summary>
    internal sealed class Reliability
    {
        public const string Caveat = "These indices only rank operating points of one pump. They are no measure of its life.";

        // The values that Ahonen's text quotes of Stavale's curve at full speed, mirrored to shut-off and run on to zero.
        private readonly float[] _shares = { 0f, 0.2f, 0.47f, 0.7f, 0.92f, 1.2f, 1.33f };
        private readonly float[] _fullSpeedIndices = { 0f, 0.24f, 0.75f, 1f, 0.75f, 0.24f, 0f };
        private readonly float _maxSpeedRpm;

        public Reliability(ProtectionSettings settings, PumpModel pump)
        {
            _maxSpeedRpm = settings.MaxSpeedRpm > 0f ? settings.MaxSpeedRpm : FloatMath.Max(pump.SpeedRpm, pump.Motor.RatedSpeedRpm);
        }

        /// <summary>R_n, eq. 2.22.</summary>
        public float SpeedIndex(float speedRpm) => FloatMath.Max(0f, 1f - (0.8f * FloatMath.Abs(speedRpm) / _maxSpeedRpm));

        /// <summary>R_q. It stands for vibration, which we take to fall with the square of speed.</summary>
        public float FlowIndex(float speedRpm, float bepShare)
        {
            float speed = speedRpm / _maxSpeedRpm;
            return FloatMath.Max(0f, 1f - ((1f - Polyline.At(_shares, _fullSpeedIndices, bepShare)) * speed * speed));
        }

        /// <summary>R_total, eq. 2.19, for a pump that does not cavitate.</summary>
        public float TotalIndex(float speedRpm, float bepShare) => SpeedIndex(speedRpm) * FlowIndex(speedRpm, bepShare);
    }
}
