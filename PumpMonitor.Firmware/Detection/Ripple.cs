namespace PumpMonitor.Firmware.Detection
{
    /// <summary>What is left of one signal after three high-pass stages, which take out its level, slope and bend.</summary>
    internal sealed class Ripple
    {
        /// <summary>The latest reading, as it came.</summary>
        public float Reading;

        /// <summary>After the first stage, which still holds slow moves.</summary>
        public float Wander;

        /// <summary>After all three.</summary>
        public float Value;

        /// <summary>The smallest change seen: the signal's resolution, or more.</summary>
        public float Step = float.MaxValue;

        /// <summary>Readings that differed from the one before. The reader resets it.</summary>
        public int Changes;

        private float _middle;

        /// <summary>Forgets the past, so that the jump over a gap is not taken for ripple.</summary>
        public void Restart(float reading)
        {
            Reading = reading;
            Wander = _middle = Value = 0f;
        }

        /// <param name="reading">The new reading.</param>
        /// <param name="keep">The share of its output that a stage keeps over the time since the last reading.</param>
        /// <param name="pass">The share of a change that a stage passes.</param>
        public void Add(float reading, float keep, float pass)
        {
            float change = reading - Reading;
            if (change != 0f)
            {
                Reading = reading;
                Changes++;
                float size = change < 0f ? -change : change;
                if (size < Step)
                {
                    Step = size;
                }
            }

            float first = (keep * Wander) + (pass * change);
            float second = (keep * _middle) + (pass * (first - Wander));
            Value = (keep * Value) + (pass * (second - _middle));
            Wander = first;
            _middle = second;
        }
    }
}
