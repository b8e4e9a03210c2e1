namespace PumpMonitor.Simulator;

/// <summary>The spectrum of a fluctuation, and how unevenly it comes.</summary>
/// <param name="CornerHz">Where the broad part begins to fall off.</param>
/// <param name="ToneHz">The middle of a narrow band, such as a surge.</param>
/// <param name="ToneShare">That band's share of the variance.</param>
/// <param name="Swell">The standard deviation of the logarithm of the amplitude: 0 is even.</param>
/// <param name="SwellS">How long a swell or a lull lasts.</param>
internal sealed record NoiseShape(
    double CornerHz, double ToneHz = 1, double ToneShare = 0, double Swell = 0, double SwellS = 1);
