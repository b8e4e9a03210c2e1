namespace PumpMonitor.Benchmarks.Alarms;

/// <summary>
/// The published detector (Ahonen 2011, eq. 4.1 to 4.3): RMS about the mean over 5 s, more than twice the normal. To be
/// fair to it, it has our delays, rests while the pump is slow, and leaves out a speed in whole rpm.
/// </summary>
internal sealed class BareRule(int samplesPerSecond, bool usesSpeed)
{
    private const double Threshold = 2;
    private const int OnDelayS = 10;
    private const int OffDelayS = 15;

    private readonly Signal _speed = new(5 * samplesPerSecond);
    private readonly Signal _torque = new(5 * samplesPerSecond);
    private int _contrarySamples;

    public bool IsAlarm { get; private set; }

    public int Alarms { get; private set; }

    /// <summary>The mean square of the torque over all that was learned from.</summary>
    public double NormalTorqueVariance => _torque.Normal;

    public void Add(double speedRpm, double torqueNm, bool learning, bool running)
    {
        bool rough = _torque.IsRough(torqueNm, learning) | (usesSpeed && _speed.IsRough(speedRpm, learning));
        _contrarySamples = (rough && running) == IsAlarm ? 0 : _contrarySamples + 1;
        if (_contrarySamples >= samplesPerSecond * (IsAlarm ? OffDelayS : OnDelayS))
        {
            IsAlarm = !IsAlarm;
            Alarms += IsAlarm ? 1 : 0;
        }
    }

    private sealed class Signal(int length)
    {
        private readonly double[] _values = new double[length];
        private readonly double[] _squares = new double[length];
        private double _sum;
        private double _sumOfSquares;
        private int _next;
        private int _learned;

        public double Normal { get; private set; }

        public bool IsRough(double value, bool learning)
        {
            _sum += value - _values[_next];
            double alternating = value - (_sum / length);
            _sumOfSquares += (alternating * alternating) - _squares[_next];
            (_values[_next], _squares[_next]) = (value, alternating * alternating);
            _next = _next + 1 == length ? 0 : _next + 1;
            if (learning)
            {
                Normal += ((_sumOfSquares / length) - Normal) / ++_learned;
            }

            return _learned > 0 && !learning && _sumOfSquares / length > Threshold * Threshold * Normal;
        }
    }
}
