using PumpMonitor.Firmware.Storage;

namespace PumpMonitor.Firmware.Alarms
{
    /// <summary>One alarm's life, after ISA-18.2: delays, latch, acknowledgement and shelving.</summary>
    internal sealed class Alarm
    {
        public const int StoredBytes = 1 + 4;

        public readonly AlarmKind Kind;
        public readonly AlarmRule Rule;

        /// <summary>Raised and not yet cleared, whether shelved or not.</summary>
        public bool IsActive;

        /// <summary>The condition, after the delays. An alarm that is active without it is held by its latch.</summary>
        public bool IsPresent;
        public bool IsAcknowledged;

        /// <summary>How much longer it stays shelved; 0 if it is not.</summary>
        public int ShelvedMs;

        private const int NotTiming = -1;

        // Seconds come a little early or late, and a delay should not run a whole second over for that.
        private const int SlackMs = 100;

        private int _timerMs = NotTiming;

        public Alarm(AlarmKind kind, AlarmRule rule)
        {
            Kind = kind;
            Rule = rule;
        }

        public string Name => AlarmText.NameOf(Kind);

        public string Sentence => AlarmText.SentenceOf(Kind);

        public bool IsAdvisory => Kind >= AlarmKind.LowNpsh;

        /// <summary>Active and not shelved: what lists show and the relay heeds.</summary>
        public bool IsAnnounced => IsActive && ShelvedMs == 0;

        /// <summary>Nothing can happen to it until its condition is seen.</summary>
        public bool IsAtRest => !IsActive && _timerMs == NotTiming && ShelvedMs == 0;

        /// <summary>A delay starts when the change is first seen, so one row of a slow log never raises anything.</summary>
        public void Follow(bool seen, int elapsedMs)
        {
            if (seen == IsPresent)
            {
                _timerMs = NotTiming;
                return;
            }

            _timerMs = _timerMs == NotTiming ? 0 : _timerMs + elapsedMs;
            if (_timerMs + SlackMs >= (seen ? Rule.OnDelayMs : Rule.OffDelayMs))
            {
                Set(seen);
            }
        }

        /// <summary>Takes the condition as it is, with no delay.</summary>
        public void Set(bool present)
        {
            _timerMs = NotTiming;
            IsAcknowledged &= IsPresent;
            IsPresent = present;
            Settle();
        }

        public void Acknowledge()
        {
            IsAcknowledged = true;
            Settle();
        }

        public void Save(RecordWriter writer)
        {
            writer.Byte((IsActive ? 1 : 0) | (IsPresent ? 2 : 0) | (IsAcknowledged ? 4 : 0));
            writer.Int32(ShelvedMs);
        }

        public void Load(RecordReader reader)
        {
            int flags = reader.Byte() & (Rule.IsDisabled ? 0 : 7);
            IsActive = (flags & 1) != 0;
            IsPresent = (flags & 2) != 0;
            IsAcknowledged = (flags & 4) != 0;
            ShelvedMs = reader.Int32();
            Settle();
        }

        private void Settle()
        {
            IsActive = IsPresent || (IsActive && Rule.Latches && !IsAcknowledged);
            IsAcknowledged &= IsActive;
        }
    }
}
