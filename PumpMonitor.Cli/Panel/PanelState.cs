using System.Text.Json.Nodes;
using PumpMonitor.Simulator;

namespace PumpMonitor.Cli.Panel;

/// <summary>All that the panel shows.</summary>
internal static class PanelState
{
    public static JsonObject Of(SimulatedPlant plant, bool relayEnergised, Uri monitorAddress, string password) => new()
    {
        ["monitor"] = monitorAddress.ToString(),
        ["password"] = password,
        ["time_s"] = plant.TimeMs / 1000,
        ["relay_energised"] = relayEnergised,
        ["truth"] = Of(plant.Truth),
        ["controls"] = new JsonObject(
            PanelControl.All.Select(control => KeyValuePair.Create(control.Name, (JsonNode?)control.Read(plant)))),
    };

    private static JsonObject Of(Truth truth) => new()
    {
        ["speed_rpm"] = Finite(truth.SpeedRpm),
        ["flow_m3_h"] = Finite(truth.FlowM3S * 3600),
        ["bep_percent"] = Finite(truth.BepShare * 100),
        ["head_m"] = Finite(truth.HeadM),
        ["shaft_power_kw"] = Finite(truth.ShaftPowerW / 1000),
        ["npsh_ratio"] = Finite(truth.NpshRatio),
        ["cavitating"] = truth.Cavitating,
    };

    private static double? Finite(double value) => double.IsFinite(value) ? Math.Round(value, 3) : null;
}
