namespace PumpMonitor.Firmware.Estimation
{
    /// <summary>Whether some point of the pump's curve explains the readings.</summary>
    internal enum CurveFit
    {
        NotJudged,
        OnCurve,
        PowerBelowCurve,
        PowerAboveCurve,
        HeadBelowCurve,
        HeadAboveCurve,

        /// <summary>Each reading fits somewhere, but not at the same flow.</summary>
        ReadingsDisagree,
    }
}
