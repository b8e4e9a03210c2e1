namespace PumpMonitor.Firmware.Hydraulics
{
    /// <summary>Flow, head and power at one point of a pump's curve.</summary>
    internal sealed class CurvePoint
    {
        public readonly float FlowM3S;
        public readonly float HeadM;
        public readonly float PowerW;

        public CurvePoint(float flowM3S, float headM, float powerW)
        {
            FlowM3S = flowM3S;
            HeadM = headM;
            PowerW = powerW;
        }

        public float Efficiency(float densityKgM3) => densityKgM3 * Fluid.GravityMS2 * FlowM3S * HeadM / PowerW;

        public CurvePoint Scaled(float flow, float head, float power) => new(FlowM3S * flow, HeadM * head, PowerW * power);
    }
}
