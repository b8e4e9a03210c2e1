namespace PumpMonitor.Simulator;

/// <summary>The plant's step of time, and the two ways in which things follow a target from step to step.</summary>
internal static class Step
{
    public const int Ms = 50;
    public const double Seconds = Ms / 1000.0;

    /// <summary>The share of the way that a first-order lag goes in one step.</summary>
    public static double LagShare(double timeConstantS) => 1 - Math.Exp(-Seconds / timeConstantS);

    /// <summary>Lands on the target when close, since a remainder that decays for ever ends as a slow denormal.</summary>
    public static double Lag(double value, double target, double share) =>
        Math.Abs(target - value) < 1e-12 ? target : value + (share * (target - value));

    public static double Ramp(double value, double target, double perSecond)
    {
        double most = perSecond * Seconds;
        return target > value + most ? value + most : target < value - most ? value - most : target;
    }
}
