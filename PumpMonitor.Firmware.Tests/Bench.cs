using PumpMonitor.Firmware.Estimation;
using PumpMonitor.Firmware.Hydraulics;
using PumpMonitor.Firmware.Sampling;

namespace PumpMonitor.Firmware.Tests
{
    /// <summary>A monitor with readings that a test sets by hand.</summary>
    internal sealed class Bench
    {
        /// <summary>The Sulzer A22-80 of Pöyhönen et al. 2018, table 2.</summary>
        public const string Nameplate = "[pump]\nspeed = 1450 rpm\nbep_flow = 37 l/s\nbep_head = 21 m\nbep_power = 9.8 kW\n";

        /// <summary>Round numbers: head is 30 - Q²/250 m and power 5 + Q/5 kW, with Q in l/s. The best point is at 40 l/s.</summary>
        public const string Curve = "[pump]\nspeed = 1500 rpm\n[curve]\nsource = measured\nunits = l/s m kW\n"
            + "point = 0 30 5\npoint = 10 29.6 7\npoint = 20 28.4 9\npoint = 30 26.4 11\npoint = 40 23.6 13\n"
            + "point = 50 20 15\npoint = 60 15.6 17\n";

        public readonly ConditionMonitor Monitor;
        public readonly Sample Sample = new();
        public long NowMs;

        public Bench(string settings)
        {
            Monitor = new ConditionMonitor(MonitorSettings.Read(Ini.Parse(settings)));
        }

        public PumpModel Pump => Monitor.Settings.Pump;

        public OperatingPoint Point => Monitor.Point;

        public double FlowLS => Point.FlowM3S.Value * 1000.0;

        public Bench With(Signal signal, double value)
        {
            Sample.Set(signal, (float)value);
            return this;
        }

        public Bench At(double speedRpm) => With(Signal.SpeedRpm, speedRpm);

        /// <summary>Takes the readings as a steady point, long after the last one.</summary>
        public OperatingPoint Settle() => After(60000);

        public OperatingPoint After(long intervalMs)
        {
            NowMs += intervalMs;
            Monitor.Step(NowMs, Sample);
            return Point;
        }
    }
}
