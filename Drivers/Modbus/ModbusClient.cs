using System;
using PumpMonitor.Drivers.Sources;
using PumpMonitor.Firmware.Sampling;

namespace PumpMonitor.Drivers.Modbus
{
    /// <summary>Reads registers without ever waiting, counts what goes wrong, and replaces a connection that has died.</summary>
    internal abstract class ModbusClient : IDisposable
    {
        /// <summary>Holds the registers from <see cref="DataAt"/> on, after a read that ended with no fault.</summary>
        public readonly byte[] Received = new byte[LongestFrame];

        public int DataAt;

        /// <summary>How the last read ended.</summary>
        public LinkFault Fault;

        /// <summary>What the system said of the last connection that failed.</summary>
        public string Reason = string.Empty;

        /// <summary>Calling <see cref="Read"/> before this time does nothing.</summary>
        public long WakeMs = long.MinValue;

        /// <summary>The request is out, and its reply will keep until it is fetched.</summary>
        public bool AwaitsReply;

        protected const int PollMs = 5;
        protected const int ExceptionFlag = 0x80;

        private const int LongestFrame = 260;
        private const int ConnectPollMs = 20;
        private const int ReconnectPauseMs = 1000;

        private readonly IConnector _connector;
        private readonly LinkHealth _link;
        private readonly int _failuresBeforeReconnect;
        private IConnection? _connection;
        private int _failuresInARow;

        protected ModbusClient(IConnector connector, LinkHealth link, int failuresBeforeReconnect)
        {
            _connector = connector;
            _link = link;
            _failuresBeforeReconnect = failuresBeforeReconnect;
        }

        public static ModbusClient For(LineSettings line, ISourceHardware hardware, LinkHealth link) => line.Host == null
            ? new ModbusRtuClient(line, new SerialConnector(hardware, line), link)
            : new ModbusTcpClient(line, new TcpConnector(line.Host), link);

        /// <param name="address">As it goes on the wire, counted from 0.</param>
        /// <param name="count">At most <see cref="Request.MaxRegisters"/>.</param>
        public abstract Request NewRequest(int address, int count);

        /// <summary>Call with the same request until this is true; <see cref="Fault"/> then says how it went.</summary>
        public bool Read(long nowMs, Request request)
        {
            if (nowMs < WakeMs)
            {
                return false;
            }

            try
            {
                if (!(_connection == null ? Connect(nowMs) : Exchange(nowMs, _connection, request)))
                {
                    return false;
                }
            }
            catch (Exception e)
            {
                // Ports and sockets throw many kinds, and other kinds on each runtime. The cure is always the same.
                Reason = e.Message;
                Fault = _connection == null ? LinkFault.CannotOpen : LinkFault.ConnectionLost;
                WakeMs = nowMs + ReconnectPauseMs;
                Disconnect();
            }

            Conclude();
            return true;
        }

        public void Dispose()
        {
            Disconnect();
            _connector.Dispose();
        }

        /// <summary>Forgets all that belonged to the connection before.</summary>
        protected abstract void Restart();

        /// <summary>Takes the next step of a read, and sets <see cref="WakeMs"/>. True once <see cref="Fault"/> is set.</summary>
        protected abstract bool Exchange(long nowMs, IConnection connection, Request request);

        protected void Count(LinkFault fault) => _link.FaultCounts[(int)fault]++;

        private bool Connect(long nowMs)
        {
            _connection = _connector.Connect(nowMs);
            WakeMs = _connection == null ? nowMs + ConnectPollMs : nowMs;
            Restart();
            return false;
        }

        private void Conclude()
        {
            AwaitsReply = false;
            _link.Requests++;
            if (Fault == LinkFault.None)
            {
                _link.Replies++;
                _failuresInARow = 0;
                return;
            }

            // A pulled cable leaves a socket open and silent. A refusal, though, shows that the connection works.
            Count(Fault);
            _failuresInARow = LinkFaults.IsRefusal(Fault) ? 0 : _failuresInARow + 1;
            if (_failuresInARow >= _failuresBeforeReconnect || Fault == LinkFault.BadHeader)
            {
                Disconnect();
            }
        }

        private void Disconnect()
        {
            Quietly.Dispose(_connection);
            _connection = null;
            _failuresInARow = 0;
        }
    }
}
