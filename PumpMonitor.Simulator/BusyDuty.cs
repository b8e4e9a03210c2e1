namespace PumpMonitor.Simulator;

/// <summary>A healthy pump that is never left in peace. Events come at random, so some fall on top of each other.</summary>
internal static class BusyDuty
{
    public static void Run(SimulatedPlant plant, long second)
    {
        var (controls, chance) = (plant.Controls, plant.Chance);
        if (chance.OnceIn(controls.Run ? 7200 : 300))
        {
            controls.Run = !controls.Run;
        }

        if (chance.OnceIn(300))
        {
            StepSetpoint(plant);
        }

        if (chance.OnceIn(300))
        {
            MoveValve(plant);
        }

        if (chance.OnceIn(controls.Hunting > 0 ? 600 : 1800))
        {
            controls.Hunting = controls.Hunting > 0 ? 0 : Hunt(plant);
        }
    }

    /// <summary>A new fixed speed or a new head for the PI controller, as often the one as the other.</summary>
    public static void StepSetpoint(SimulatedPlant plant) =>
        plant.Command(plant.Chance.Between(0.72, 1.05) * plant.Design.Pump.SpeedRpm, controlled: plant.Chance.OnceIn(2));

    /// <summary>To between about 55 and 120 % of best-efficiency flow, by a quick actuator or a slow one.</summary>
    public static void MoveValve(SimulatedPlant plant)
    {
        plant.Controls.DischargeValve = plant.Chance.Between(0.37, 0.57);
        plant.Controls.ValveStrokeS = 5 * Math.Pow(24, plant.Chance.Between(0, 1));
    }

    /// <summary>Sets a period of 4 to 60 s, and returns a swing of up to 4 %.</summary>
    public static double Hunt(SimulatedPlant plant)
    {
        plant.Controls.HuntingPeriodS = 4 * Math.Pow(15, plant.Chance.Between(0, 1));
        return plant.Chance.Between(0.003, 0.04);
    }
}
