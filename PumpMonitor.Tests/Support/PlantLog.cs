using System.Text;
using PumpMonitor.Simulator;

namespace PumpMonitor.Tests.Support;

/// <summary>A log of a simulated plant, as a logger on its drive and sensors would write it.</summary>
internal static class PlantLog
{
    public static string Of(SimulatedPlant plant, int rows, int everyS, Sensors sensors, Action<int> beforeRow = null)
    {
        (Sensors Needs, string Header, Func<double> Value)[] columns =
        [
            (0, "time_s", () => plant.TimeMs / 1000),
            (0, "speed_rpm", () => plant.Display.SpeedRpm),
            (0, "torque_nm", () => plant.Display.TorqueNm),
            (Sensors.SuctionPressure, "suction_pressure_kpa", () => plant.Gauges.SuctionPressurePa / 1000),
            (Sensors.DischargePressure, "discharge_pressure_kpa", () => plant.Gauges.DischargePressurePa / 1000),
            (Sensors.Level, "suction_level_m", () => plant.Gauges.SuctionLevelM),
            (Sensors.FlowMeter, "measured_flow_m3_h", () => plant.Gauges.FlowM3S * 3600),
        ];
        columns = [.. columns.Where(column => sensors.HasFlag(column.Needs))];
        var log = new StringBuilder().AppendJoin(',', columns.Select(column => column.Header)).AppendLine();
        for (int row = 0; row < rows; row++)
        {
            beforeRow?.Invoke(row);
            plant.AdvanceTo(plant.TimeMs + (everyS * 1000L));
            log.AppendJoin(',', columns.Select(column => $"{column.Value():0.####}")).AppendLine();
        }

        return log.ToString();
    }
}
