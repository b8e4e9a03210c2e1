using PumpMonitor.Drivers.Sources;

namespace PumpMonitor.Drivers.Modbus
{
    /// <summary>
    /// Finds the reply to one request among the bytes from a serial line, past echoes and noise. The device's clock is
    /// too coarse to see the gaps between frames, so a frame is known by its heading, its length and its CRC.
    /// </summary>
    internal sealed class RtuScanner
    {
        /// <summary>Unit, function, a byte count or an exception code, and the CRC.</summary>
        public const int ShortestFrame = 5;

        /// <summary>The reply, or a refusal, is here.</summary>
        public bool Found;

        /// <summary>A frame's worth of bytes has come that was neither the reply nor an echo.</summary>
        public bool Spoilt;

        /// <summary>Which refusal was found; <see cref="LinkFault.None"/> for a reply with data.</summary>
        public LinkFault Refusal;

        public int DataAt;

        /// <summary>The length of a whole reply.</summary>
        public int Wanted;

        private const int HeadingLength = 3;

        private readonly byte[] _bytes;
        private readonly Crc16 _crc;
        private byte[] _request = new byte[0];
        private int _afterEcho;
        private int _at;
        private int _end;

        public RtuScanner(byte[] buffer, Crc16 crc)
        {
            _bytes = buffer;
            _crc = crc;
        }

        public void Expect(Request request)
        {
            _request = request.Frame;
            Wanted = ShortestFrame + request.DataLength;
            _afterEcho = _at = _end = 0;
            Found = Spoilt = false;
        }

        /// <summary>Looks through what has arrived. True if anything had.</summary>
        public bool Receive(IConnection connection)
        {
            if (_end == _bytes.Length)
            {
                _afterEcho = _at = _end = 0;
            }

            int count = connection.Receive(_bytes, _end, Wanted - (_end - _at));
            _end += count;
            while (count > 0 && _end - _at >= ShortestFrame && PassOver())
            {
                // One stray byte in front says nothing about the frame that may follow.
                Spoilt |= _end - _afterEcho >= Wanted && _at > _afterEcho && _bytes[_at - 1] != 0;
            }

            return count > 0;
        }

        /// <summary>Names what came in place of the reply.</summary>
        public LinkFault Diagnose()
        {
            int first = _afterEcho;
            while (first < _end && _bytes[first] == 0)
            {
                first++;
            }

            for (int at = first; at + ShortestFrame <= _end; at++)
            {
                if (IsFrame(at))
                {
                    return _bytes[at] != _request[0] ? LinkFault.WrongUnit
                        : _bytes[at + 1] != _request[1] ? LinkFault.WrongFunction
                        : LinkFault.WrongLength;
                }
            }

            return Spoilt || _end - first >= Wanted ? LinkFault.BadCrc
                : first == _end ? LinkFault.NoReply
                : LinkFault.IncompleteReply;
        }

        /// <summary>Moves on by a byte or an echo. False where the reply starts here, or may once more has come.</summary>
        private bool PassOver()
        {
            byte[] bytes = _bytes;
            byte[] request = _request;
            int at = _at;
            int function = bytes[at + 1];
            int third = bytes[at + 2];
            if (bytes[at] == request[0] && (function & ~Request.ExceptionFlag) == request[1])
            {
                // First, since an echo has a sound CRC, and at some addresses also the heading of the reply.
                if (third == request[2] && IsEchoSoFar(at))
                {
                    bool whole = _end - at >= request.Length;
                    _afterEcho = _at = whole ? at + request.Length : at;
                    return whole;
                }

                bool refused = function >= Request.ExceptionFlag;
                int end = at + (refused ? ShortestFrame : Wanted);
                if (refused || third + ShortestFrame == Wanted)
                {
                    if (end > _end)
                    {
                        return false;
                    }

                    if (_crc.Of(bytes, at, end) == 0)
                    {
                        Found = true;
                        Refusal = refused ? LinkFaults.OfExceptionCode(third) : LinkFault.None;
                        DataAt = at + HeadingLength;
                        return false;
                    }
                }
            }

            _at++;
            return true;
        }

        private bool IsEchoSoFar(int at)
        {
            for (int i = 0; i < _request.Length && at + i < _end; i++)
            {
                if (_bytes[at + i] != _request[i])
                {
                    return false;
                }
            }

            return true;
        }

        /// <summary>Whether any drive's reply to any read starts here.</summary>
        private bool IsFrame(int at)
        {
            int function = _bytes[at + 1] & ~Request.ExceptionFlag;
            int end = at + ShortestFrame + (function == _bytes[at + 1] ? _bytes[at + 2] : 0);
            return (function == LineSettings.ReadHoldingRegisters || function == LineSettings.ReadInputRegisters)
                && end <= _end && _crc.Of(_bytes, at, end) == 0;
        }
    }
}
