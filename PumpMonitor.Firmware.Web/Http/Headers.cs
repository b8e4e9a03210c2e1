namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>Reads the four request headers that matter here, and passes over the rest.</summary>
    internal static class Headers
    {
        // Where each name's colon stands. Looking there first spares most headers a comparison.
        private const int AuthorizationColon = 13;
        private const int ContentLengthColon = 14;
        private const int AcceptEncodingColon = 15;
        private const int TransferEncodingColon = 17;

        private const int FarTooLong = 100000000;

        /// <summary>Whether a line is a header, and none of the four. False where it takes a closer look.</summary>
        public static bool SurelyPassOver(byte[] bytes, int start, int end) => end - start > TransferEncodingColon
            ? bytes[start + AuthorizationColon] != ':' && bytes[start + ContentLengthColon] != ':'
                && bytes[start + AcceptEncodingColon] != ':' && bytes[start + TransferEncodingColon] != ':'
            : end - start is > 1 and <= AuthorizationColon;

        public static void Read(byte[] line, int end, Request request, Response response)
        {
            if (line[AuthorizationColon] == ':' && Bytes.StartWith(line, 0, end, "authorization:"))
            {
                ReadBearer(line, SkipBlanks(line, AuthorizationColon + 1, end), end, request);
            }
            else if (line[ContentLengthColon] == ':' && Bytes.StartWith(line, 0, end, "content-length:"))
            {
                ReadLength(line, SkipBlanks(line, ContentLengthColon + 1, end), end, request, response);
            }
            else if (line[AcceptEncodingColon] == ':' && request.Path == "/" && Bytes.StartWith(line, 0, end, "accept-encoding:"))
            {
                request.AcceptsGzip |= MentionsGzip(line, AcceptEncodingColon + 1, end);
            }
            else if (line[TransferEncodingColon] == ':' && Bytes.StartWith(line, 0, end, "transfer-encoding:"))
            {
                response.Say(Status.LengthRequired, "Send the body with a Content-Length, not in chunks.");
            }
        }

        private static void ReadBearer(byte[] line, int start, int end, Request request)
        {
            const string Scheme = "bearer ";
            if (Bytes.StartWith(line, start, end, Scheme))
            {
                start = SkipBlanks(line, start + Scheme.Length, end);
                while (end > start && line[end - 1] <= ' ')
                {
                    end--;
                }

                request.Bearer = Bytes.Slice(line, start, end);
            }
        }

        private static void ReadLength(byte[] line, int start, int end, Request request, Response response)
        {
            int length = 0;
            int at = start;
            for (; at < end && line[at] >= '0' && line[at] <= '9'; at++)
            {
                length = length >= FarTooLong ? length : (length * 10) + (line[at] - '0');
            }

            if (at == start || SkipBlanks(line, at, end) < end || request.ContentLength >= 0)
            {
                response.Say(Status.BadRequest, "Content-Length must be one whole number.");
            }

            request.ContentLength = length;
        }

        private static bool MentionsGzip(byte[] line, int start, int end)
        {
            while (start < end && !Bytes.StartWith(line, start, end, "gzip"))
            {
                start++;
            }

            return start < end;
        }

        private static int SkipBlanks(byte[] line, int start, int end)
        {
            while (start < end && (line[start] == ' ' || line[start] == '\t'))
            {
                start++;
            }

            return start;
        }
    }
}
