using System.IO.Ports;

namespace PumpMonitor.Drivers.Modbus
{
    /// <summary>
    /// An open serial port. The UART or the adapter switches the RS-485 direction, since only it knows when a byte has
    /// left.
    /// </summary>
    internal sealed class SerialConnection : IConnection
    {
        private readonly SerialPort _port;
        private int _leftWaiting;

        public SerialConnection(SerialPort port)
        {
            _port = port;
        }

        public void Send(byte[] frame) => _port.Write(frame, 0, frame.Length);

        public int Receive(byte[] buffer, int offset, int wanted)
        {
            // The ESP32's receive buffer has no lock, so it is left alone while a frame is still coming in.
            int waiting = _port.BytesToRead;
            if (waiting == 0)
            {
                return 0;
            }

            if (waiting < wanted && waiting != _leftWaiting)
            {
                _leftWaiting = waiting;
                return 0;
            }

            // There a read also waits for all that it asks for.
            _leftWaiting = 0;
            int room = buffer.Length - offset;
            return _port.Read(buffer, offset, waiting < room ? waiting : room);
        }

        public void Dispose() => _port.Dispose();
    }
}
