using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Firmware.Web.Page
{
    /// <summary><c>GET /</c> for a client that cannot unzip, such as plain curl.</summary>
    internal sealed class PlainPageDocument : IDocument
    {
        public string ContentType => "text/html; charset=utf-8";

        public bool Write(Response response, Piece piece)
        {
            piece.Put("<!doctype html>\n<html lang=\"en\">\n<title>PumpMonitor</title>\n<h1>PumpMonitor</h1>\n"
                + "<p>The full page needs a browser, or another client that accepts gzip (curl --compressed).</p>\n"
                + "<p>These need neither: <a href=\"status\">status</a>, <a href=\"alarms\">alarms</a>, "
                + "<a href=\"events\">events</a>, <a href=\"history\">history</a>, <a href=\"settings\">settings</a>, "
                + "<a href=\"metrics\">metrics</a>.</p>\n</html>\n");
            return false;
        }
    }
}
