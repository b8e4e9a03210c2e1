using PumpMonitor.Firmware.Alarms;
using PumpMonitor.Simulator;

namespace PumpMonitor.Benchmarks.Alarms;

/// <summary>Whether a fault raises its own alarm, and no other, within two minutes.</summary>
internal static class NamingTrial
{
    private const int WatchedS = 120;

    public static IReadOnlyList<(Fault Fault, AlarmKind Alarm)> Faults { get; } =
    [
        (Fault.Cavitation, AlarmKind.Cavitation),
        (Fault.Recirculation, AlarmKind.Recirculation),
        (Fault.ClosedValve, AlarmKind.ClosedValve),
        (Fault.RunOut, AlarmKind.RunOut),
        (Fault.DryRunning, AlarmKind.DryRunning),
        (Fault.DriveTrip, AlarmKind.DriveFault),
        (Fault.LinkLoss, AlarmKind.NoData),
    ];

    /// <summary>One bit for each alarm that the fault raised.</summary>
    public static int Run(Rig rig, Fault fault)
    {
        rig.Plant.Controls.SpeedRpm *= rig.Plant.Chance.Between(0.95, 1.05);
        rig.Run(Rig.LearningS);
        rig.Plant.Inject(fault);
        int raised = 0;
        for (int second = 0; second < WatchedS; second++)
        {
            rig.Run(1);
            raised |= rig.Alarms;
        }

        return raised;
    }

    public static string Describe(int raised) => raised == 0 ? "nothing"
        : string.Join(" and ", Enum.GetValues<AlarmKind>().Where(kind => (raised & (1 << (int)kind)) != 0).Select(AlarmText.NameOf));
}
