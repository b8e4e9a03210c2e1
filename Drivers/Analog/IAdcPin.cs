using System;

namespace PumpMonitor.Drivers.Analog
{
    /// <summary>One input of the ESP32's own converter.</summary>
    internal interface IAdcPin : IDisposable
    {
        /// <summary>One raw conversion: 0 to 4095.</summary>
        int Read();
    }
}
