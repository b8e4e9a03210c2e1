using System;

namespace PumpMonitor.Firmware.Estimation
{
    /// <summary>What a flow was estimated from.</summary>
    [Flags]
    internal enum FlowMethod
    {
        None = 0,
        Power = 1,
        Head = 2,
        System = 4,

        /// <summary>The pump is stopped, so it delivers nothing.</summary>
        Standstill = 8,
    }
}
