namespace PumpMonitor.Firmware.Numerics
{
    /// <summary>A number that may be unknown. NaN cannot play this part: on the device it compares as greater.</summary>
    internal sealed class Figure
    {
        // Fields, because on the device a property costs twice as much.
        public bool Known;

        /// <summary>Means nothing unless <see cref="Known"/>.</summary>
        public float Value;

        public void Set(float value)
        {
            Value = value;
            Known = true;
        }
    }
}
