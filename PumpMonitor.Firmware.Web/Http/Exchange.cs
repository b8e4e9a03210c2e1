using System;

namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>One request and its response, as bytes in and pieces out. It knows nothing of sockets.</summary>
    internal sealed class Exchange
    {
        private readonly Request _request = new();
        private readonly Response _response = new();
        private readonly RequestParser _parser;
        private readonly IRoutes _routes;
        private byte[]? _body;
        private int _bodyBytes;

        public Exchange(IRoutes routes)
        {
            _routes = routes;
            _parser = new RequestParser(_request, _response);
        }

        public bool HasAnswer => _response.Status != null;

        /// <summary>The routes have admitted the request, and its body is on the way.</summary>
        public bool AwaitsBody => _body != null;

        /// <summary>False where the answer came first, and so the client may still be sending.</summary>
        public bool WasReadWhole => _parser.IsComplete && _bodyBytes >= _request.ContentLength;

        public void Clear()
        {
            _request.Clear();
            _response.Clear();
            _parser.Clear();
            _body = null;
            _bodyBytes = 0;
        }

        /// <summary>Takes what has arrived, until <see cref="HasAnswer"/>.</summary>
        public void Receive(byte[] bytes, int count, long nowMs)
        {
            int at = 0;
            if (!_parser.IsComplete)
            {
                at = _parser.Read(bytes, count);
                if (_parser.IsComplete)
                {
                    _routes.Answer(_request, _response, nowMs);
                    _body = HasAnswer ? null : new byte[_request.ContentLength];
                }
            }

            if (_body != null)
            {
                ReceiveBody(_body, bytes, at, count - at);
            }
        }

        /// <summary>Fills the piece with the next part of the answer, and returns whether more is to come.</summary>
        public bool Write(Piece piece) => ResponseWriter.Write(_request, _response, piece);

        private void ReceiveBody(byte[] body, byte[] bytes, int start, int count)
        {
            int missing = body.Length - _bodyBytes;
            int taken = count < missing ? count : missing;
            Array.Copy(bytes, start, body, _bodyBytes, taken);
            _bodyBytes += taken;
            if (taken == missing)
            {
                _body = null;
                _routes.AnswerWithBody(_request, body, _response);
            }
        }
    }
}
