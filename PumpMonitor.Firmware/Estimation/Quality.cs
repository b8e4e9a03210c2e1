namespace PumpMonitor.Firmware.Estimation
{
    internal enum Quality
    {
        None,
        Uncertain,

        /// <summary>The readings fit the curve, and the range spans at most 20 % of best-efficiency flow.</summary>
        Good,
    }
}
