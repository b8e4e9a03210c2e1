using System;
using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Firmware.Web.Page
{
    /// <summary><c>GET /</c>: the page, zipped when it was packed, and read from flash a piece at a time.</summary>
    internal sealed class PageDocument : IDocument
    {
        // The policy lets the browser run this script and no other, and talk to nobody but the device.
        public string ContentType => "text/html; charset=utf-8\r\nContent-Encoding: gzip\r\n"
            + "Content-Security-Policy: default-src 'none'; connect-src 'self'; img-src data:; "
            + "script-src '" + PackedPage.ScriptHash + "'; style-src '" + PackedPage.StyleHash + "'";

        public bool Write(Response response, Piece piece)
        {
            byte[] bytes = Convert.FromBase64String(PackedPage.Piece(response.Pieces));
            piece.Put(bytes, 0, bytes.Length);
            return response.Pieces + 1 < PackedPage.Pieces;
        }
    }
}
