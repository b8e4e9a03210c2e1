namespace PumpMonitor.Simulator;

[Flags]
internal enum Sensors
{
    None = 0,
    SuctionPressure = 1,
    DischargePressure = 2,
    Pressures = SuctionPressure | DischargePressure,
    Level = 4,
    FlowMeter = 8,
}
