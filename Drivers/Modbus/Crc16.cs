namespace PumpMonitor.Drivers.Modbus
{
    /// <summary>The check that ends an RTU frame, low byte first. Over a whole, sound frame it comes to 0.</summary>
    internal sealed class Crc16
    {
        private const int Polynomial = 0xA001;

        private readonly ushort[] _table = new ushort[256];

        public Crc16()
        {
            for (int i = 0; i < _table.Length; i++)
            {
                int crc = i;
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
                }

                _table[i] = (ushort)crc;
            }
        }

        public int Of(byte[] bytes, int start, int end)
        {
            ushort[] table = _table;
            int crc = 0xFFFF;
            while (start < end)
            {
                crc = (crc >> 8) ^ table[(crc ^ bytes[start++]) & 0xFF];
            }

            return crc;
        }
    }
}
