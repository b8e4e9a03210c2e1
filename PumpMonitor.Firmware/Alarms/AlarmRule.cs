using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Alarms
{
    /// <summary>How one alarm behaves: the keys of <c>[alarms]</c> that begin with its name.</summary>
    internal sealed class AlarmRule
    {
        public readonly int OnDelayMs;
        public readonly int OffDelayMs;

        /// <summary>In the terms of the alarm's own measure; 0 for an alarm that has none.</summary>
        public readonly float Limit;

        /// <summary>The share of the limit by which the measure must come back before the condition counts as gone.</summary>
        public readonly float Deadband;

        public bool ReachesRelay;
        public bool Latches;
        public bool IsDisabled;

        private const float LongestDelayS = 86400f;

        public AlarmRule(Section alarms, AlarmKind kind)
        {
            string name = AlarmText.NameOf(kind);
            OnDelayMs = ReadDelay(alarms, name + "_on_delay", UsualOnDelayS(kind));
            OffDelayMs = ReadDelay(alarms, name + "_off_delay", kind <= AlarmKind.DriveFault ? 2 : kind < AlarmKind.LowNpsh ? 15 : 60);
            Limit = ReadLimit(alarms, name + "_limit", kind);
            Deadband = alarms.Measure(name + "_deadband", Quantity.Share, 0f, 0.5f, UsualDeadband(kind));
            ReachesRelay = kind < AlarmKind.LowNpsh;
        }

        /// <summary>Each followed by a space.</summary>
        public static string KeysOf(AlarmKind kind)
        {
            string name = AlarmText.NameOf(kind);
            string delays = name + "_on_delay " + name + "_off_delay ";
            return kind <= AlarmKind.DriveFault ? delays : delays + name + "_limit " + name + "_deadband ";
        }

        private static int ReadDelay(Section alarms, string key, int usualS) =>
            (int)(1000.0 * alarms.Measure(key, Quantity.Duration, 0f, LongestDelayS, usualS));

        private static int UsualOnDelayS(AlarmKind kind) => kind switch
        {
            // After the 3 s in which a value goes stale.
            AlarmKind.NoData => 5,
            AlarmKind.DriveFault => 1,
            AlarmKind.DryRunning => 10,

            // On top of the detector's window.
            AlarmKind.Cavitation => 2,

            // Longer than a slow start or stop spends below the speed that lifts the check valve.
            AlarmKind.ClosedValve or AlarmKind.Recirculation or AlarmKind.RunOut or AlarmKind.LowNpsh => 30,
            AlarmKind.Wear => 3600,
            _ => 300,
        };

        private static float UsualDeadband(AlarmKind kind) => kind switch
        {
            AlarmKind.Cavitation or AlarmKind.Recirculation or AlarmKind.Wear => 0.2f,
            AlarmKind.ClosedValve => 0.4f,
            _ => 0.05f,
        };

        private static float ReadLimit(Section alarms, string key, AlarmKind kind) => kind switch
        {
            AlarmKind.DryRunning => alarms.Measure(key, Quantity.Share, 0.05f, 1f, 0.6f),
            AlarmKind.ClosedValve => alarms.Measure(key, Quantity.Share, 0.01f, 0.5f, 0.1f),
            AlarmKind.Cavitation => ReadRatio(alarms, key, 1.2f, 100f, 1.6f),
            AlarmKind.Recirculation => alarms.Measure(key, Quantity.Share, 0.05f, 1f, 0.4f),
            AlarmKind.RunOut => alarms.Measure(key, Quantity.Share, 1f, 3f, 1.35f),
            AlarmKind.LowNpsh => ReadRatio(alarms, key, 1f, 10f, 1.35f),
            AlarmKind.LowFlow => alarms.Measure(key, Quantity.Share, 0.05f, 1f, 0.7f),
            AlarmKind.HighFlow => alarms.Measure(key, Quantity.Share, 1f, 3f, 1.2f),
            AlarmKind.SpecificEnergy => ReadRatio(alarms, key, 0.1f, 100f, 1.25f),
            AlarmKind.Wear => alarms.Measure(key, Quantity.Share, 0.01f, 1f, 0.1f),
            _ => 0f,
        };

        private static float ReadRatio(Section alarms, string key, float least, float most, float usual)
        {
            Setting? setting = alarms.Find(key);
            return setting == null ? usual : setting.Number(least, most);
        }
    }
}
