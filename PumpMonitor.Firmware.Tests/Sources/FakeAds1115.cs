using PumpMonitor.Drivers.Analog;

namespace PumpMonitor.Firmware.Tests.Sources
{
    /// <summary>An ADS1115 after its data sheet, with a shunt of 100 ohm on each input. The old result stays while it converts.</summary>
    internal sealed class FakeAds1115 : II2cDevice
    {
        public readonly float[] Milliamps = new float[4];
        public int ConversionMs = 8;
        public bool Absent;
        public long NowMs;
        public int Transfers;

        private readonly float[] _rangeVolts = { 6.144f, 4.096f, 2.048f, 1.024f, 0.512f, 0.256f, 0.256f, 0.256f };
        private int _config = 0x0583;
        private int _result;
        private int _coming;
        private long _doneAtMs;

        public bool Write(byte[] bytes)
        {
            Transfers++;
            _config = ((bytes[1] & 0x7F) << 8) | bytes[2];
            if (bytes[0] == 1 && bytes[1] >= 0x80 && NowMs >= _doneAtMs)
            {
                // Multiplexer codes 4 to 7 are the inputs against ground.
                float volts = Milliamps[(_config >> 12) - 4] / 10f;
                float counts = volts / _rangeVolts[(_config >> 9) & 7] * 32768f;
                _result = _coming;
                _coming = counts > 32767f ? 32767 : (int)(counts + 0.5f);
                _doneAtMs = NowMs + ConversionMs;
            }

            return !Absent;
        }

        public bool WriteRead(byte[] bytes, byte[] reply)
        {
            Transfers++;
            bool done = NowMs >= _doneAtMs;
            int word = bytes[0] == 1 ? _config | (done ? 0x8000 : 0) : done ? _coming : _result;
            reply[0] = (byte)(word >> 8);
            reply[1] = (byte)word;
            return !Absent;
        }

        public void Dispose()
        {
        }
    }
}
