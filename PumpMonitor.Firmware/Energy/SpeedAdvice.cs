using PumpMonitor.Firmware.Estimation;
using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Energy
{
    /// <summary>The speed that would move each cubic metre for the least energy. It is advice: the monitor never sets a speed.</summary>
    internal sealed class SpeedAdvice
    {
        public readonly Figure SpeedRpm = new();

        /// <summary>The share of the present E_s that the advised speed would save, 0 to 1.</summary>
        public readonly Figure Saving = new();

        // The table is trusted this share of its highest static head beyond its ends.
        private const float Reach = 0.1f;

        private readonly SpeedTable? _table;

        public SpeedAdvice(SpeedTable? table)
        {
            _table = table;
        }

        public void Update(OperatingPoint point)
        {
            SpeedRpm.Known = Saving.Known = false;
            if (_table == null || !point.StaticHeadM.Known || point.State == PumpState.NoData)
            {
                return;
            }

            float[] heads = _table.StaticHeadM;
            float headM = point.StaticHeadM.Value;
            float highestM = heads[heads.Length - 1];
            if (headM < heads[0] - (Reach * highestM) || headM > highestM * (1f + Reach))
            {
                return;
            }

            SpeedRpm.Set(Polyline.At(heads, _table.SpeedRpm, headM));
            if (point.SpecificEnergyJM3.Known && point.SpecificEnergyJM3.Value > 0f)
            {
                Saving.Set(FloatMath.Max(0f, 1f - (Polyline.At(heads, _table.SpecificEnergyJM3, headM) / point.SpecificEnergyJM3.Value)));
            }
        }
    }
}
