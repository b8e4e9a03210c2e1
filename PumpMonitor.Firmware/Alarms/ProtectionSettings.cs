using PumpMonitor.Firmware.Settings;
using PumpMonitor.Firmware.Text;

namespace PumpMonitor.Firmware.Alarms
{
    /// <summary><c>[alarms]</c>. Every key is optional.</summary>
    internal sealed class ProtectionSettings
    {
        public const string Sections = "alarms";
        public const int AlarmCount = (int)AlarmKind.Wear + 1;

        /// <summary>By <see cref="AlarmKind"/>.</summary>
        public readonly AlarmRule[] Rules = new AlarmRule[AlarmCount];

        public readonly int LearningS;
        public readonly int RelayTestMs;

        /// <summary>The top speed of the reliability indices; 0 where it was not given.</summary>
        public readonly float MaxSpeedRpm;

        private ProtectionSettings(Section alarms)
        {
            LearningS = (int)alarms.Measure("learning_time", Quantity.Duration, 60f, 86400f, 300f);
            RelayTestMs = (int)(1000f * alarms.Measure("relay_test", Quantity.Duration, 1f, 600f, 5f));
            MaxSpeedRpm = alarms.Measure("max_speed", Quantity.Speed, 50f, 30000f, 0f);
            Setting? relay = alarms.Find("relay");
            int reachRelay = ReadList(relay);
            int latch = ReadList(alarms.Find("latch"));
            int disabled = ReadList(alarms.Find("disabled"));
            for (int i = 0; i < AlarmCount; i++)
            {
                AlarmRule rule = Rules[i] = new AlarmRule(alarms, (AlarmKind)i);
                rule.ReachesRelay = relay == null ? rule.ReachesRelay : (reachRelay & (1 << i)) != 0;
                rule.Latches = (latch & (1 << i)) != 0;
                rule.IsDisabled = (disabled & (1 << i)) != 0;
            }
        }

        public static ProtectionSettings Read(SettingsFile file)
        {
            string keys = string.Empty;
            for (int i = 0; i < AlarmCount; i++)
            {
                keys += AlarmRule.KeysOf((AlarmKind)i);
            }

            return new ProtectionSettings(file.Open(Sections, keys + "relay latch disabled learning_time relay_test max_speed"));
        }

        /// <summary>One bit for each alarm named, with spaces or commas between them.</summary>
        private static int ReadList(Setting? list)
        {
            if (list == null || Words.Lower(list.Text) == "none")
            {
                return 0;
            }

            var names = new string[AlarmCount];
            for (int i = 0; i < AlarmCount; i++)
            {
                names[i] = AlarmText.NameOf((AlarmKind)i);
            }

            int bits = 0;
            foreach (string word in Words.Lower(list.Text).Split(new[] { ' ', ',', ';' }))
            {
                int index = Words.IndexOf(names, word);
                if (index < 0 && word.Length > 0)
                {
                    throw list.Fault("'" + word + "' is not an alarm. Did you mean " + Words.Nearest(names, word) + "?");
                }

                bits |= index < 0 ? 0 : 1 << index;
            }

            return bits;
        }
    }
}
