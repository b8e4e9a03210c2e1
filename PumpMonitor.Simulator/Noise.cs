namespace PumpMonitor.Simulator;

/// <summary>A random signal of a given shape, with mean 0 and variance 1.</summary>
internal sealed class Noise(NoiseShape shape, Chance chance)
{
    private const double ToneCoherenceS = 3;

    private readonly Wander _broad = new(1 / (2 * Math.PI * shape.CornerHz));
    private readonly Wander _swell = new(shape.SwellS);
    private readonly Wander _toneSine = new(ToneCoherenceS);
    private readonly Wander _toneCosine = new(ToneCoherenceS);
    private readonly double _broadWeight = Math.Sqrt(1 - shape.ToneShare);
    private readonly double _toneWeight = Math.Sqrt(shape.ToneShare);
    private readonly (double Sin, double Cos) _turn = Math.SinCos(2 * Math.PI * shape.ToneHz * Step.Seconds);
    private (double Sin, double Cos) _phase = (0, 1);

    public double Next()
    {
        double value = _broadWeight * _broad.Next(chance);
        if (shape.ToneShare > 0)
        {
            _phase = ((_phase.Sin * _turn.Cos) + (_phase.Cos * _turn.Sin), (_phase.Cos * _turn.Cos) - (_phase.Sin * _turn.Sin));
            value += _toneWeight * ((_toneSine.Next(chance) * _phase.Sin) + (_toneCosine.Next(chance) * _phase.Cos));
        }

        return shape.Swell > 0 ? value * Math.Exp(shape.Swell * (_swell.Next(chance) - shape.Swell)) : value;
    }

    /// <summary>White noise through one lag, scaled to variance 1.</summary>
    private sealed class Wander(double timeConstantS)
    {
        private readonly double _kept = Math.Exp(-Step.Seconds / timeConstantS);
        private readonly double _fresh = Math.Sqrt(1 - Math.Exp(-2 * Step.Seconds / timeConstantS));
        private double _value;

        public double Next(Chance chance) => _value = (_kept * _value) + (_fresh * chance.Normal());
    }
}
