using PumpMonitor.Simulator;

namespace PumpMonitor.Cli.Panel;

/// <summary>One slider or switch of the panel, as a share from 0 to <paramref name="Most"/>.</summary>
internal sealed record PanelControl(string Name, double Most, Func<SimulatedPlant, double> Read, Action<SimulatedPlant, double> Write)
{
    public static IReadOnlyList<PanelControl> All { get; } =
    [
        new("run", 1, plant => plant.Controls.Run ? 1 : 0, (plant, on) => plant.Controls.Run = on > 0),
        new("speed", 1.1, plant => plant.Controls.SpeedRpm / plant.Design.Pump.SpeedRpm, SetSpeed),
        new("discharge", 1, plant => plant.Controls.DischargeValve, (plant, share) => plant.Controls.DischargeValve = share),
        new("suction", 1, plant => plant.Controls.SuctionValve, (plant, share) => plant.Controls.SuctionValve = share),
        new("leakage", 0.3, plant => plant.Controls.Leakage, (plant, share) => plant.Controls.Leakage = share),
    ];

    /// <summary>Takes the drive out of pressure control, where the speed would be ignored.</summary>
    private static void SetSpeed(SimulatedPlant plant, double share)
    {
        plant.Controls.HeadSetpointM = null;
        plant.Controls.SpeedRpm = share * plant.Design.Pump.SpeedRpm;
    }
}
