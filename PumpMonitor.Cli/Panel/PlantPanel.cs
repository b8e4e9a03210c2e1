using System.Net;
using PumpMonitor.Cli.Commissioning;
using PumpMonitor.Drivers.Network;
using PumpMonitor.Simulator;

namespace PumpMonitor.Cli.Panel;

/// <summary>
/// The simulator's own page: the plant's controls and its truth, with the monitor's page framed beside them. It has
/// a loopback port to itself, so that the monitor's port serves exactly what a board would.
/// </summary>
internal sealed class PlantPanel : IDisposable
{
    private readonly HttpServer _server;

    public PlantPanel(SimulatedPlant plant, Func<bool> relayEnergised, Uri monitorAddress, string password)
    {
        // Any site that the user has open can send requests to loopback, but none can guess this folder.
        string folder = $"/{Passwords.Make()}/";
        var routes = new PanelRoutes(folder, plant, () => PanelState.Of(plant, relayEnergised(), monitorAddress, password));
        _server = new HttpServer(new IPEndPoint(IPAddress.Loopback, 0), routes);
        _server.Open();
        Address = new Uri($"http://{IPAddress.Loopback}:{_server.Port}{folder}");
    }

    public Uri Address { get; }

    /// <summary>Call on the thread that runs the plant, with the real time. Returns when it next wants to be called.</summary>
    public long Poll(long nowMs) => _server.Poll(nowMs);

    public void Dispose() => _server.Dispose();
}
