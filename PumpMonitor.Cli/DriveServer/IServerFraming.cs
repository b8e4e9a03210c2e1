namespace PumpMonitor.Cli.DriveServer;

/// <summary>The drive's end of one serial line or one connection.</summary>
internal interface IServerFraming
{
    /// <summary>Takes bytes as they come, and returns the replies to the requests that they complete.</summary>
    byte[] Feed(ReadOnlySpan<byte> bytes);
}
