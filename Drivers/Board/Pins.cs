using System.Device.Gpio;

namespace PumpMonitor.Drivers.Board
{
    /// <summary>The relay, the LED, the button and the external watchdog. Outputs are active high; the button closes to ground.</summary>
    internal sealed class Pins
    {
        public bool ButtonPressed;

        private readonly GpioPin _relay;
        private readonly GpioPin? _button;
        private readonly OutputPin _led;
        private readonly OutputPin _watchdog;
        private bool _energised;
        private bool _lockedOut;

        /// <summary>Leaves the relay dropped.</summary>
        public Pins(GpioController gpio, BoardSettings settings)
        {
            _relay = gpio.OpenPin(settings.RelayPin, PinMode.Output);
            _relay.Write(PinValue.Low);
            _led = new OutputPin(gpio, settings.LedPin);
            _watchdog = new OutputPin(gpio, settings.WatchdogPin);
            if (settings.ButtonPin != BoardSettings.NoPin)
            {
                // Each Read allocates on nanoFramework, so the level is read only when it changes.
                _button = gpio.OpenPin(settings.ButtonPin, PinMode.InputPullUp);
                _button.ValueChanged += OnButtonChanged;
            }
        }

        public void Show(bool relayEnergised, bool ledOn)
        {
            if (relayEnergised != _energised)
            {
                SetRelay(relayEnergised);
            }

            _led.Set(ledOn);
        }

        public void FeedWatchdog() => _watchdog.Toggle();

        /// <summary>Drops the relay for good. Any thread may call this.</summary>
        public void LockOut()
        {
            _lockedOut = true;
            SetRelay(false);
        }

        private void SetRelay(bool energised)
        {
            lock (_relay)
            {
                _relay.Write(energised && !_lockedOut ? PinValue.High : PinValue.Low);
                _energised = energised;
            }
        }

        private void OnButtonChanged(object sender, PinValueChangedEventArgs change) =>
            ButtonPressed = _button!.Read() == PinValue.Low;
    }
}
