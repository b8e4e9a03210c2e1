using System.Text;
using PumpMonitor.Cli.Panel;
using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Tests.Web;

/// <summary>Answers with what the parser made of the request; at <c>/large</c>, with more than a socket buffers.</summary>
internal sealed class EchoRoutes : IRoutes
{
    public static byte[] Large { get; } = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, 3_000_000)));

    public void Answer(Request request, Response response, long nowMs)
    {
        if (request.Path == "/large")
        {
            response.Send(new FixedDocument("text/plain", Large));
        }
        else if (request.Path == "/broken")
        {
            throw new InvalidOperationException("A fault in a route.");
        }
        else if (request.ContentLength > 8192)
        {
            response.Say(Status.ContentTooLarge, "Too large.");
        }
        else if (request.ContentLength < 0)
        {
            AnswerWithBody(request, [], response);
        }
    }

    public void AnswerWithBody(Request request, byte[] body, Response response)
    {
        string bearer = request.Bearer == null ? "none" : Encoding.ASCII.GetString(request.Bearer);
        string echo = $"{request.Method}|{request.Path}|{request.Query}|{bearer}|{Convert.ToHexString(body)}";
        response.Send(new FixedDocument("text/plain", Encoding.UTF8.GetBytes(echo)));
    }
}
