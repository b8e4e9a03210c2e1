using System.Device.Adc;
using PumpMonitor.Drivers.Analog;

namespace PumpMonitor.Esp32
{
    internal sealed class Esp32AdcPin : IAdcPin
    {
        private readonly AdcChannel _channel;

        public Esp32AdcPin(AdcChannel channel)
        {
            _channel = channel;
        }

        public int Read() => _channel.ReadValue();

        public void Dispose() => _channel.Dispose();
    }
}
