using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Cli.Panel;

/// <summary>A body that is already whole in memory, as a desktop can afford.</summary>
internal sealed class FixedDocument(string contentType, byte[] body) : IDocument
{
    public string ContentType => contentType;

    public static FixedDocument Embedded(string name, string mediaType)
    {
        using var resource = typeof(FixedDocument).Assembly.GetManifestResourceStream(name)!;
        byte[] body = new byte[resource.Length];
        resource.ReadExactly(body);
        return new FixedDocument($"{mediaType}; charset=utf-8", body);
    }

    public bool Write(Response response, Piece piece)
    {
        int count = Math.Min(Piece.BodyCapacity, body.Length - response.Next);
        piece.Put(body, response.Next, count);
        response.Next += count;
        return response.Next < body.Length;
    }
}
