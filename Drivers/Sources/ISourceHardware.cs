using PumpMonitor.Drivers.Analog;
using PumpMonitor.Drivers.Modbus;

namespace PumpMonitor.Drivers.Sources
{
    /// <summary>What only the board knows how to open. Each member may throw: its message is shown, and it is tried again.</summary>
    internal interface ISourceHardware
    {
        IConnection OpenSerial(LineSettings line);

        II2cDevice OpenI2c(int bus, int address);

        /// <param name="gpio">A pin of ADC1: 32 to 39.</param>
        IAdcPin OpenAdc(int gpio);
    }
}
