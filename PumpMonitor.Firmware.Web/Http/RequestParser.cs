using System;
using PumpMonitor.Firmware.Text;

namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>
    /// Reads a request's head as it arrives, in any split. Only the start of each line is kept, so a long cookie takes
    /// no memory, and line ends are found natively, so it takes next to no time.
    /// </summary>
    internal sealed class RequestParser
    {
        public const int MaxRequestLineBytes = 256;
        public const int MaxHeadBytes = 32768;
        public const int MaxLines = 100;

        private const int VersionBytes = 9;

        private readonly byte[] _line = new byte[MaxRequestLineBytes];
        private readonly Request _request;
        private readonly Response _response;
        private int _lineBytes;
        private int _headBytes;
        private int _lines;

        /// <summary>A faulty head is refused in <paramref name="response"/>, as soon as the fault shows.</summary>
        public RequestParser(Request request, Response response)
        {
            _request = request;
            _response = response;
        }

        /// <summary>Whether the head has been read to its end.</summary>
        public bool IsComplete { get; private set; }

        public void Clear()
        {
            _lineBytes = _headBytes = _lines = 0;
            IsComplete = false;
        }

        /// <summary>Returns how many of the bytes belonged to the head.</summary>
        public int Read(byte[] bytes, int count)
        {
            int at = 0;
            while (at < count && !IsComplete && _response.Status == null)
            {
                int end = Bytes.FindLineFeed(bytes, at, count);
                int next = end < count ? end + 1 : count;
                _headBytes += next - at;
                if (_lineBytes == 0 && _lines is > 0 and < MaxLines && end < count && _headBytes <= MaxHeadBytes
                    && Headers.SurelyPassOver(bytes, at, end))
                {
                    _lines++;
                }
                else if (Keep(bytes, at, end - at) && end < count)
                {
                    EndLine();
                }

                at = next;
            }

            return at;
        }

        private bool Keep(byte[] bytes, int start, int count)
        {
            int room = MaxRequestLineBytes - _lineBytes;
            int kept = count < room ? count : room;
            Array.Copy(bytes, start, _line, _lineBytes, kept);
            _lineBytes += kept;
            if (_lines == 0 && (_lineBytes == 0 || _line[0] < 'A' || _line[0] > 'Z'))
            {
                _response.Say(Status.BadRequest, "This is not an HTTP request. The address starts with http, not https.");
            }
            else if (_lines == 0 && count > room)
            {
                _response.Say(Status.UriTooLong, "The request line may take 256 bytes.");
            }
            else if (_headBytes > MaxHeadBytes || _lines >= MaxLines)
            {
                _response.Say(Status.HeadersTooLarge, "The head of a request may take 32768 bytes and 100 lines.");
            }

            return _response.Status == null;
        }

        private void EndLine()
        {
            int end = _lineBytes > 0 && _line[_lineBytes - 1] == '\r' ? _lineBytes - 1 : _lineBytes;
            _lineBytes = 0;
            if (_lines++ == 0)
            {
                ReadRequestLine(end);
            }
            else if (end == 0)
            {
                IsComplete = true;
            }
            else
            {
                Headers.Read(_line, end, _request, _response);
            }
        }

        private void ReadRequestLine(int end)
        {
            int start = 0;
            while (start < end && _line[start++] != ' ')
            {
            }

            int version = end - VersionBytes;
            bool isHttp = version > start && _line[start] == '/' && Bytes.StartWith(_line, version, end, " http/1.");
            string? target = isHttp ? Utf8.Decode(_line, start, version) : null;
            if (target == null || target.IndexOf(' ') >= 0)
            {
                _response.Say(Status.BadRequest, "The request line must read like GET /status HTTP/1.1.");
                return;
            }

            int query = target.IndexOf('?');
            _request.Method = ReadMethod(start);
            _request.Path = query < 0 ? target : target.Substring(0, query);
            _request.Query = query < 0 || query + 1 == target.Length ? string.Empty : target.Substring(query + 1);
            _request.AcceptsChunks = _line[end - 1] != '0';
        }

        private Method ReadMethod(int end) =>
            Bytes.StartWith(_line, 0, end, "get ") ? Method.Get
            : Bytes.StartWith(_line, 0, end, "head ") ? Method.Head
            : Bytes.StartWith(_line, 0, end, "put ") ? Method.Put
            : Bytes.StartWith(_line, 0, end, "post ") ? Method.Post
            : Method.Other;
    }
}
