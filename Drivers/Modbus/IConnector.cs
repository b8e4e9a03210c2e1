using System;

namespace PumpMonitor.Drivers.Modbus
{
    /// <summary>Opens the way to the drive, as often as it takes.</summary>
    internal interface IConnector : IDisposable
    {
        /// <summary>A new connection, or null while one is being made. Throws if that failed.</summary>
        IConnection? Connect(long nowMs);
    }
}
