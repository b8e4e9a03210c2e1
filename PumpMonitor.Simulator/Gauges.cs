namespace PumpMonitor.Simulator;

/// <summary>What transmitters on the plant read. Each reading has fresh noise, which leaves the plant itself alone.</summary>
internal sealed class Gauges(MeasuredPump pump, Hydraulics water, Chance chance)
{
    public double SuctionPressurePa => (water.SuctionHeadM + (0.02 * chance.Normal())) * Hydraulics.PascalsPerMetre;

    public double DischargePressurePa =>
        (water.SuctionHeadM + water.HeadM + (0.002 * pump.BepHeadM * chance.Normal())) * Hydraulics.PascalsPerMetre;

    public double SuctionLevelM => water.SuctionLevelM + (0.003 * chance.Normal());

    public double FlowM3S => water.FlowM3S * (1 + (0.005 * chance.Normal()));
}
