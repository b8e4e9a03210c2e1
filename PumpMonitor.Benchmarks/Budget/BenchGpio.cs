using System.Device.Gpio;

namespace PumpMonitor.Benchmarks.Budget;

/// <summary>Pins that keep their level, and count how often it changed.</summary>
internal sealed class BenchGpio : GpioDriver
{
    private readonly bool[] _high = new bool[40];
    private readonly int[] _changes = new int[40];
    private readonly PinMode[] _modes = new PinMode[40];
    private PinChangeEventHandler? _listener;

    protected override int PinCount => _high.Length;

    public bool IsHigh(int pin) => _high[pin];

    public int Changes(int pin) => _changes[pin];

    /// <summary>Moves an input from outside.</summary>
    public void Drive(int pin, bool high)
    {
        _high[pin] = high;
        _listener?.Invoke(this, new PinValueChangedEventArgs(high ? PinEventTypes.Rising : PinEventTypes.Falling, pin));
    }

    protected override PinValue Read(int pinNumber) => _high[pinNumber];

    protected override void Write(int pinNumber, PinValue value)
    {
        _changes[pinNumber] += _high[pinNumber] == (bool)value ? 0 : 1;
        _high[pinNumber] = (bool)value;
    }

    protected override void SetPinMode(int pinNumber, PinMode mode) =>
        (_modes[pinNumber], _high[pinNumber]) = (mode, mode == PinMode.InputPullUp);

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override void AddCallbackForPinValueChangedEvent(int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        _listener = callback;

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) => _listener = null;

    protected override PinMode GetPinMode(int pinNumber) => _modes[pinNumber];

    protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    protected override void OpenPin(int pinNumber)
    {
    }

    protected override void ClosePin(int pinNumber)
    {
    }
}
