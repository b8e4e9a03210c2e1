using System.CommandLine;
using System.Diagnostics;
using PumpMonitor.Cli;

namespace PumpMonitor.Benchmarks.Web;

/// <summary>The monitor samples on the real clock while eight clients keep its server busy.</summary>
internal sealed class LoadBenchmark : ICommandDefinition
{
    private const int Clients = 8;
    private const int Rounds = 5;
    private const int RequestsEach = 250;

    public Command Define()
    {
        var command = new Command("load", "10,000 requests from eight clients, with idle and malformed ones among them.");
        command.SetAction(_ => Run());
        return command;
    }

    private static int Run()
    {
        using var device = new RunningDevice(RunningDevice.Settings);
        var instrument = device.Host.Instrument;
        LoadClient[] clients = [.. Enumerable.Range(0, Clients).Select(seed => new LoadClient(device.Host.Address.Port, seed))];
        (int Missed, long Taken, long Allocated) Count() =>
            device.OnLoop(() => (instrument.Board.MissedSamples, instrument.Link!.Requests, GC.GetAllocatedBytesForCurrentThread()));

        // The first samples wait for the just-in-time compiler, which is no fault of the server's.
        Thread.Sleep(3000);
        var before = Count();
        var clock = Stopwatch.StartNew();
        long[] liveBytes = [.. Enumerable.Range(0, Rounds).Select(_ => RunRound(clients))];
        var after = Count();

        const int Requests = Clients * Rounds * RequestsEach;
        int wrong = clients.Sum(client => client.Wrong);
        double[] ms = [.. clients.SelectMany(client => client.LatenciesMs).Order()];
        Console.WriteLine($"""
            Requests        {Requests} in {clock.Elapsed.TotalSeconds:F1} s
              answered      {ms.Length}: median {ms[ms.Length / 2]:F1} ms, 99th percentile {ms[ms.Length * 99 / 100]:F0} ms
              malformed     {clients.Sum(client => client.Refused)} refused with the right status
              left idle     {clients.Sum(client => client.Idle)}
              wrong or lost {wrong}
            Samples         {after.Taken - before.Taken} taken, {after.Missed - before.Missed} missed
            Live memory     {string.Join(", ", liveBytes.Select(bytes => bytes / 1024))} KB after each fifth, clients included
            Allocated       {(after.Allocated - before.Allocated) / Requests} bytes a request, .NET's sockets included
            """);
        return wrong == 0 && after.Missed == before.Missed ? 0 : 1;
    }

    /// <summary>Returns the live memory at its end.</summary>
    private static long RunRound(LoadClient[] clients)
    {
        Task.WaitAll(clients.Select(client => Task.Factory.StartNew(() => client.Run(RequestsEach), TaskCreationOptions.LongRunning)));
        Array.ForEach(clients, client => client.Dispose());
        return GC.GetTotalMemory(forceFullCollection: true);
    }
}
