using PumpMonitor.Drivers.Sources;
using PumpMonitor.Firmware.Sampling;

namespace PumpMonitor.Drivers.Modbus
{
    /// <summary>
    /// Modbus over a serial line. A reply there does not say which registers it holds, so a late one could pass for
    /// the answer to the next request. Whenever a reply may still be on its way, a marker goes first: a read with the
    /// other function code. A drive answers in order, so once it has answered or refused that, the line is clear.
    /// </summary>
    internal sealed class ModbusRtuClient : ModbusClient
    {
        private const int FailuresBeforeReopening = 10;

        // Start, data, parity and stop.
        private const int BitsPerByte = 11;

        // Longer than the pause between the batches in which a UART or a USB adapter hands over one frame.
        private const int BatchPauseMs = 40;

        private readonly LineSettings _line;
        private readonly Crc16 _crc = new();
        private readonly RtuScanner _scanner;
        private readonly Request _marker;
        private readonly int _gapMs;
        private bool _lineIsClear;
        private bool _awaitsMarker;
        private bool _answersMarkers;
        private long _deadlineMs;
        private long _heardAtMs;

        public ModbusRtuClient(LineSettings line, IConnector connector, LinkHealth link)
            : base(connector, link, FailuresBeforeReopening)
        {
            _line = line;
            _scanner = new RtuScanner(Received, _crc);
            _marker = NewRequest(LineSettings.ReadHoldingRegisters + LineSettings.ReadInputRegisters - line.Function, 0, 1);

            // Frames lie at least three and a half bytes apart, and never less than 1.75 ms.
            _gapMs = WireMs(4) + 1;
        }

        public override Request NewRequest(int address, int count) => NewRequest(_line.Function, address, count);

        protected override void Restart() => _lineIsClear = _awaitsMarker = _answersMarkers = false;

        protected override bool Exchange(long nowMs, IConnection connection, Request request)
        {
            if (AwaitsReply)
            {
                return CollectReply(nowMs, connection);
            }

            if (_awaitsMarker)
            {
                return CollectMarker(nowMs, connection);
            }

            // What is already here answers nothing. After the send, every byte counts.
            _lineIsClear &= connection.Receive(Received, 0, 0) < RtuScanner.ShortestFrame;
            if (_lineIsClear)
            {
                Send(nowMs, connection, request, _line.TimeoutMs);
                AwaitsReply = true;
            }
            else
            {
                Send(nowMs, connection, _marker, 3 * _line.TimeoutMs);
                _awaitsMarker = true;
            }

            return false;
        }

        private Request NewRequest(int function, int address, int count)
        {
            var frame = new byte[] { (byte)_line.Unit, (byte)function, (byte)(address >> 8), (byte)address, 0, (byte)count, 0, 0 };
            int crc = _crc.Of(frame, 0, 6);
            frame[6] = (byte)crc;
            frame[7] = (byte)(crc >> 8);
            return new Request(frame, count);
        }

        private int WireMs(int bytes) => (bytes * BitsPerByte * 1000 / _line.Baud) + 1;

        private void Send(long nowMs, IConnection connection, Request request, int timeoutMs)
        {
            _scanner.Expect(request);
            connection.Send(request.Frame);
            WakeMs = nowMs + WireMs(request.Frame.Length + _scanner.Wanted) + _gapMs;
            _deadlineMs = WakeMs + timeoutMs;
        }

        private bool CollectReply(long nowMs, IConnection connection)
        {
            if (_scanner.Receive(connection))
            {
                _heardAtMs = nowMs;
            }

            _lineIsClear = _scanner.Found;
            if (!_lineIsClear && nowMs < _deadlineMs && !(_scanner.Spoilt && nowMs - _heardAtMs > BatchPauseMs))
            {
                WakeMs = nowMs + PollMs;
                return false;
            }

            Fault = _lineIsClear ? _scanner.Refusal : _scanner.Diagnose();
            DataAt = _scanner.DataAt;
            WakeMs = nowMs + _gapMs;
            return true;
        }

        private bool CollectMarker(long nowMs, IConnection connection)
        {
            _scanner.Receive(connection);
            if (!_scanner.Found && nowMs < _deadlineMs)
            {
                WakeMs = nowMs + (2 * PollMs);
                return false;
            }

            if (_scanner.Found && _scanner.Spoilt)
            {
                Count(LinkFault.LateReply);
            }

            // For a drive that ignores markers, the wait has to serve as a quiet period.
            _answersMarkers |= _scanner.Found;
            _lineIsClear = _scanner.Found || !_answersMarkers;
            _awaitsMarker = false;
            WakeMs = nowMs + _gapMs;
            Fault = _lineIsClear ? LinkFault.None : _scanner.Diagnose();
            return !_lineIsClear;
        }
    }
}
