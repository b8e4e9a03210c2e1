using System.Collections.Concurrent;
using System.Net;
using PumpMonitor.Cli.Hosting;
using PumpMonitor.Cli.Panel;
using PumpMonitor.Cli.Plant;
using PumpMonitor.Simulator;

namespace PumpMonitor.Benchmarks.Web;

/// <summary>The desktop's loop on a thread of its own, with a healthy plant and its panel, on free loopback ports.</summary>
internal sealed class RunningDevice : IDisposable
{
    public const string Password = "a test password";
    public const string Access = $"\n[access]\npassword = {Password}\n";

    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentQueue<Task> _errands = new();
    private readonly Thread _loop;

    /// <param name="settings">The file that is put on the board.</param>
    /// <param name="timeScale">Simulated seconds to a real one, given the plant; null for the real clock.</param>
    public RunningDevice(string settings, Func<SimulatedPlant, double>? timeScale = null)
    {
        var board = new DesktopBoard(settings, new MemoryFlash(), _ => new PlantSource(Plant));
        Host =
            new DesktopHost(board, new IPEndPoint(IPAddress.Loopback, 0)) { TimeScale = timeScale == null ? null : () => timeScale(Plant) };
        Panel = new PlantPanel(Plant, () => board.RelayEnergised, Host.Address, Password);
        Host.Tasks.AddRange(Panel.Poll, RunErrands);
        _loop = new Thread(() => Host.Run(_stop.Token));
        _loop.Start();
    }

    public static string Settings => PlantSettings.For(Healthy.Design) + Access;

    public SimulatedPlant Plant { get; } = Healthy.Start();

    public DesktopHost Host { get; }

    public PlantPanel Panel { get; }

    private static Scenario Healthy => Scenario.Named("healthy")!;

    /// <summary>Runs something on the loop's thread, the only one that may touch the plant and the instrument.</summary>
    public T OnLoop<T>(Func<T> errand)
    {
        var task = new Task<T>(errand);
        _errands.Enqueue(task);
        return task.Result;
    }

    public void Dispose()
    {
        _stop.Cancel();
        _loop.Join();
        Panel.Dispose();
        Host.Dispose();
        _stop.Dispose();
    }

    private long RunErrands(long nowMs)
    {
        while (_errands.TryDequeue(out var errand))
        {
            errand.RunSynchronously();
        }

        return long.MaxValue;
    }
}
