using System;

namespace PumpMonitor.Drivers.Analog
{
    /// <summary>One chip on an I2C bus. A transfer that fails returns false or throws, as the runtime has it.</summary>
    internal interface II2cDevice : IDisposable
    {
        bool Write(byte[] bytes);

        bool WriteRead(byte[] bytes, byte[] reply);
    }
}
