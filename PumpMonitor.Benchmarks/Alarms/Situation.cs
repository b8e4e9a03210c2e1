namespace PumpMonitor.Benchmarks.Alarms;

/// <summary>What the speed does as a fluctuation sets in.</summary>
internal enum Situation
{
    Steady,

    /// <summary>A controller swings it by up to 4 %, with a period of 4 to 60 s.</summary>
    Hunting,

    /// <summary>It rises or falls by 10 % over the 20 s.</summary>
    Ramp,

    /// <summary>The PI controller's set-point steps by a fifth.</summary>
    SetpointStep,

    /// <summary>It steps up by 15 to 25 % of the curve's speed, to where the pump has never run.</summary>
    HigherSpeed,

    /// <summary>The same downwards.</summary>
    LowerSpeed,
}
