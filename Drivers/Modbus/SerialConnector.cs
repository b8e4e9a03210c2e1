using PumpMonitor.Drivers.Sources;

namespace PumpMonitor.Drivers.Modbus
{
    /// <summary>Has the board open its serial port.</summary>
    internal sealed class SerialConnector : IConnector
    {
        private readonly ISourceHardware _hardware;
        private readonly LineSettings _line;

        public SerialConnector(ISourceHardware hardware, LineSettings line)
        {
            _hardware = hardware;
            _line = line;
        }

        public IConnection Connect(long nowMs) => _hardware.OpenSerial(_line);

        public void Dispose()
        {
            // A port opens at once, so there is never an attempt to give up.
        }
    }
}
