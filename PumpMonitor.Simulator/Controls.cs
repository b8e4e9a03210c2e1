namespace PumpMonitor.Simulator;

/// <summary>What an operator, a scenario or bad luck may change while the plant runs.</summary>
internal sealed class Controls
{
    public const double UsualDischargeValve = 0.5;

    public bool Run { get; set; } = true;

    /// <summary>The speed reference, while there is no set-point.</summary>
    public double SpeedRpm { get; set; }

    /// <summary>The pump head that the drive's PI controller holds; null for a fixed speed.</summary>
    public double? HeadSetpointM { get; set; }

    /// <summary>0 is shut and 1 wide open.</summary>
    public double DischargeValve { get; set; } = UsualDischargeValve;

    public double SuctionValve { get; set; } = 1;

    /// <summary>The time that a valve takes over its whole travel.</summary>
    public double ValveStrokeS { get; set; } = 20;

    /// <summary>How far a badly tuned controller swings the speed either way, as a share of it.</summary>
    public double Hunting { get; set; }

    public double HuntingPeriodS { get; set; } = 15;

    /// <summary>Wear: the flow that leaks back inside the pump, as a share of best-efficiency flow.</summary>
    public double Leakage { get; set; }

    /// <summary>Fluctuation of cavitation's shape with no loss of head, in multiples of the healthy turbulence.</summary>
    public double AddedFluctuation { get; set; }

    public bool Dry { get; set; }

    public bool DriveTripped { get; set; }

    /// <summary>The drive goes on running but answers nobody.</summary>
    public bool LinkLost { get; set; }

    /// <summary>The drive goes on reporting its last torque and power.</summary>
    public bool TorqueFrozen { get; set; }
}
