using System.Device.I2c;
using PumpMonitor.Drivers.Analog;

namespace PumpMonitor.Esp32
{
    internal sealed class Esp32I2cDevice : II2cDevice
    {
        private const int Bus = 1;

        private readonly I2cDevice _device;

        public Esp32I2cDevice(int address)
        {
            _device = I2cDevice.Create(new I2cConnectionSettings(Bus, address, I2cBusSpeed.StandardMode));
        }

        public bool Write(byte[] bytes) => _device.Write(bytes).Status == I2cTransferStatus.FullTransfer;

        public bool WriteRead(byte[] bytes, byte[] reply) => _device.WriteRead(bytes, reply).Status == I2cTransferStatus.FullTransfer;

        public void Dispose() => _device.Dispose();
    }
}
