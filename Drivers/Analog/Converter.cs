using System;

namespace PumpMonitor.Drivers.Analog
{
    /// <summary>One channel of an analog-to-digital converter. It opens its hardware when needed, and throws if that fails.</summary>
    internal abstract class Converter : IDisposable
    {
        /// <summary>The result of the last conversion.</summary>
        public float Counts;

        /// <summary>Starts a conversion, and returns how many milliseconds it takes.</summary>
        public abstract int Start();

        /// <summary>Sets <see cref="Counts"/>. False while the conversion is still running.</summary>
        public abstract bool Fetch();

        /// <summary>Closes the hardware until the next start.</summary>
        public abstract void Dispose();
    }
}
