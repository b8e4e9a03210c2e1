namespace PumpMonitor.Firmware.Estimation
{
    /// <summary>The words that results use for an operating point. Outside programs rely on them.</summary>
    internal static class PointNames
    {
        public static string Of(PumpState state) => state switch
        {
            PumpState.Stopped => "stopped",
            PumpState.Reversed => "reversed",
            PumpState.Slow => "slow",
            PumpState.Running => "running",
            _ => "no_data",
        };

        public static string Of(Quality quality) => quality switch
        {
            Quality.Good => "good",
            Quality.Uncertain => "uncertain",
            _ => "none",
        };

        public static string Of(FlowMethod method) => method switch
        {
            FlowMethod.Power => "power",
            FlowMethod.Head => "head",
            FlowMethod.System => "system",
            FlowMethod.Power | FlowMethod.Head => "power+head",
            FlowMethod.Power | FlowMethod.System => "power+system",
            FlowMethod.Head | FlowMethod.System => "head+system",
            FlowMethod.Power | FlowMethod.Head | FlowMethod.System => "power+head+system",
            FlowMethod.Standstill => "standstill",
            _ => "none",
        };

        public static string Of(CurveFit fit) => fit switch
        {
            CurveFit.OnCurve => "on_curve",
            CurveFit.PowerBelowCurve => "power_below_curve",
            CurveFit.PowerAboveCurve => "power_above_curve",
            CurveFit.HeadBelowCurve => "head_below_curve",
            CurveFit.HeadAboveCurve => "head_above_curve",
            CurveFit.ReadingsDisagree => "readings_disagree",
            _ => "not_judged",
        };
    }
}
