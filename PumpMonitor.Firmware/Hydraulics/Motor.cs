using PumpMonitor.Firmware.Numerics;
using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Hydraulics
{
    /// <summary>The motor's nameplate: <c>[motor]</c>. A rating that was not given is 0.</summary>
    internal sealed class Motor
    {
        /// <summary>2π/60: power is torque times speed in rpm times this.</summary>
        public const float RadPerSPerRpm = 0.104719755f;

        public readonly float RatedPowerW;
        public readonly float RatedSpeedRpm;
        public readonly float RatedFrequencyHz;

        /// <summary>What a drive's 100 % torque stands for.</summary>
        public readonly float RatedTorqueNm;

        /// <summary>Turns output frequency into speed, taking slip as a fixed share.</summary>
        public readonly float RpmPerHz;

        /// <summary>Shaft power over electrical power.</summary>
        public readonly float Efficiency;

        /// <summary>1, or -1 where the drive shows the pump's right direction as a negative speed.</summary>
        public readonly float Direction;

        /// <param name="file">The settings.</param>
        /// <param name="pumpPowerW">Stands in for the rated power in choosing a typical efficiency.</param>
        public Motor(SettingsFile file, float pumpPowerW)
        {
            Section motor = file.Open("motor", "rated_power rated_speed rated_frequency efficiency direction");
            RatedPowerW = motor.Measure("rated_power", Quantity.Power, 1f, 1e8f, 0f);
            RatedSpeedRpm = motor.Measure("rated_speed", Quantity.Speed, 50f, 30000f, 0f);
            RatedFrequencyHz = motor.Measure("rated_frequency", Quantity.Frequency, 5f, 1000f, 0f);
            RatedTorqueNm = RatedSpeedRpm > 0f ? RatedPowerW / (RatedSpeedRpm * RadPerSPerRpm) : 0f;
            RpmPerHz = RatedFrequencyHz > 0f ? RatedSpeedRpm / RatedFrequencyHz : 0f;
            Efficiency = motor.Measure(
                "efficiency", Quantity.Share, 0.2f, 1f, TypicalEfficiency(RatedPowerW > 0f ? RatedPowerW : pumpPowerW));
            Direction = motor.Choice("direction", "forward reverse") == 0 ? 1f : -1f;
        }

        /// <summary>A rule of thumb for a modern induction motor: 84 % at 1 kW, 91 % at 11 kW, 95 % at 110 kW.</summary>
        private static float TypicalEfficiency(float powerW) =>
            1f - (0.16f / FloatMath.Sqrt(FloatMath.Sqrt(FloatMath.Max(powerW, 50f) / 1000f)));
    }
}
