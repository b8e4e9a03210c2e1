namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>
    /// Frames the pieces of a response. A body of one piece states its length and a longer one goes in chunks, so a
    /// client can always tell one that was cut short.
    /// </summary>
    internal static class ResponseWriter
    {
        private const string LastChunk = "0\r\n\r\n";

        // The body is written first, since the head depends on it. The chunk marks after it take 7 bytes.
        private const int BodyStart = Piece.Capacity - Piece.BodyCapacity - 7;

        public static bool Write(Request request, Response response, Piece piece)
        {
            piece.Length = BodyStart;
            bool more = response.Document == null ? WriteMessage(response, piece) : response.Document.Write(response, piece);
            int bodyBytes = piece.Length - BodyStart;
            bool first = response.Pieces++ == 0;
            bool chunked = request.AcceptsChunks && (more || !first);
            piece.Length = 0;
            if (first)
            {
                WriteHead(response, chunked, more ? -1 : bodyBytes, piece);
            }

            if (request.Method == Method.Head)
            {
                return false;
            }

            if (chunked)
            {
                WriteChunk(bodyBytes, more, piece);
            }
            else
            {
                piece.Put(piece.Bytes, BodyStart, bodyBytes);
            }

            return more;
        }

        private static bool WriteMessage(Response response, Piece piece)
        {
            piece.Put(response.Status == Status.Ok ? "{\"message\":" : "{\"error\":");
            piece.PutQuoted(response.Message);
            if (response.Line > 0)
            {
                piece.Put(",\"line\":");
                piece.PutScaled(response.Line, 0);
            }

            piece.Put("}\n");
            return false;
        }

        private static void WriteHead(Response response, bool chunked, int contentLength, Piece piece)
        {
            piece.Put("HTTP/1.1 ");
            piece.Put(response.Status!);
            piece.Put("\r\nConnection: close\r\nCache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\nContent-Type: ");
            piece.Put(response.Document == null ? Json.ContentType : response.Document.ContentType);
            if (contentLength >= 0)
            {
                piece.Put("\r\nContent-Length: ");
                piece.PutScaled(contentLength, 0);
            }

            piece.Put(chunked ? "\r\nTransfer-Encoding: chunked\r\n\r\n" : "\r\n\r\n");
        }

        private static void WriteChunk(int bodyBytes, bool more, Piece piece)
        {
            const string Hex = "0123456789abcdef";
            if (bodyBytes > 0)
            {
                piece.Put(Hex[bodyBytes >> 8]);
                piece.Put(Hex[(bodyBytes >> 4) & 15]);
                piece.Put(Hex[bodyBytes & 15]);
                piece.Put("\r\n");
                piece.Put(piece.Bytes, BodyStart, bodyBytes);
                piece.Put("\r\n");
            }

            if (!more)
            {
                piece.Put(LastChunk);
            }
        }
    }
}
