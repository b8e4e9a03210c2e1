using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace PumpMonitor.Benchmarks.Web;

/// <summary>One client of the load benchmark. Most of its requests are sound; some are malformed, and some never finish.</summary>
internal sealed class LoadClient(int port, int seed) : IDisposable
{
    private const int LingeringSockets = 4;

    private static readonly string Browser = "Host: pump\r\nAccept-Encoding: gzip\r\nCookie: " + new string('c', 4000) + "\r\n\r\n";

    private static readonly (byte[] Request, string Status)[] Sound =
    [
        .. "/status /status /status /status /metrics /history /alarms /events /settings /".Split(' ')
            .Select(path => (Bytes($"GET {path} HTTP/1.1\r\n{Browser}"), "200")),
    ];

    private static readonly (byte[] Request, string Status)[] Malformed =
    [
        (Bytes("\u0016\u0003\u0001\u0002\0\u0001"), "400"),
        (Bytes("GET\r\n\r\n"), "400"),
        (Bytes("PUT /settings HTTP/1.1\r\nContent-Length: many\r\n\r\n"), "400"),
        (Bytes("PUT /settings HTTP/1.1\r\nContent-Length: 5\r\n\r\n"), "401"),
        (Bytes("GET /" + new string('x', 3000)), "414"),
        (Bytes("GET / HTTP/1.1\r\nCookie: " + new string('c', 40000)), "431"),
    ];

    private readonly Random _random = new(seed);
    private readonly Queue<Socket> _idle = new();
    private readonly byte[] _buffer = new byte[65536];

    /// <summary>The time of each sound request, from connecting to the last byte.</summary>
    public List<double> LatenciesMs { get; } = new(capacity: 16384);

    public int Refused { get; private set; }

    public int Idle { get; private set; }

    public int Wrong { get; private set; }

    public void Run(int requests)
    {
        for (int i = 0; i < requests; i++)
        {
            int draw = _random.Next(100);
            if (draw < 3)
            {
                LeaveOpen(draw == 0 ? "" : "GET /status HTTP/1.1\r\nHo");
            }
            else if (draw < 13)
            {
                Refused += Ask(Malformed[_random.Next(Malformed.Length)]) ? 1 : 0;
            }
            else if (Stopwatch.GetTimestamp() is var start && Ask(Sound[_random.Next(Sound.Length)]))
            {
                LatenciesMs.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }
    }

    public void Dispose()
    {
        while (_idle.TryDequeue(out var socket))
        {
            socket.Dispose();
        }
    }

    private static byte[] Bytes(string text) => Encoding.ASCII.GetBytes(text);

    private Socket Connect()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { ReceiveTimeout = 30000 };
        socket.Connect(IPAddress.Loopback, port);
        return socket;
    }

    private void LeaveOpen(string sent)
    {
        var socket = Connect();
        socket.Send(Bytes(sent));
        _idle.Enqueue(socket);
        Idle++;
        if (_idle.Count > LingeringSockets)
        {
            _idle.Dequeue().Dispose();
        }
    }

    private bool Ask((byte[] Request, string Status) exchange)
    {
        var answer = Receive(exchange.Request);
        bool whole = answer.EndsWith("\r\n0\r\n\r\n"u8) || answer.IndexOf("Content-Length"u8) >= 0;
        bool right = whole && answer.StartsWith(Bytes($"HTTP/1.1 {exchange.Status} "));
        Wrong += right ? 0 : 1;
        return right;
    }

    private ReadOnlySpan<byte> Receive(byte[] request)
    {
        try
        {
            using var socket = Connect();
            socket.Send(request);
            socket.Shutdown(SocketShutdown.Send);
            int length = 0;
            while (socket.Receive(_buffer.AsSpan(length)) is > 0 and var count)
            {
                length += count;
            }

            return _buffer.AsSpan(0, length);
        }
        catch (SocketException)
        {
            return [];
        }
    }
}
