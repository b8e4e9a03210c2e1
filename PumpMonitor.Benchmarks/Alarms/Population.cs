using PumpMonitor.Simulator;

namespace PumpMonitor.Benchmarks.Alarms;

/// <summary>The seeds and noise shapes that plants are drawn from.</summary>
internal sealed record Population(int FirstSeed, NoiseShape[] Turbulence, NoiseShape[] Cavitation)
{
    /// <summary>Change the detector against these only.</summary>
    public static Population Tuning { get; } = new(
        1,
        [new(3), new(1.5, ToneHz: 4, ToneShare: 0.3), new(5, Swell: 0.15, SwellS: 2)],
        [new(1.5, Swell: 0.2), new(1), new(3, ToneHz: 1.2, ToneShare: 0.5), new(2, Swell: 0.35)]);

    /// <summary>The manual's figures come from these.</summary>
    public static Population HeldOut { get; } = new(
        2_000_000,
        [new(2.2, Swell: 0.1, SwellS: 15), new(7), new(1.2, ToneHz: 2.7, ToneShare: 0.2, Swell: 0.2, SwellS: 0.5)],
        [new(0.9, Swell: 0.15), new(4.5), new(2, ToneHz: 0.9, ToneShare: 0.55), new(2.5, ToneHz: 3.3, ToneShare: 0.4, Swell: 0.3, SwellS: 2)]);
}
