namespace PumpMonitor.Firmware.Storage
{
    /// <summary>The CRC-32 of zip and Ethernet, in signed arithmetic, which both runtimes do alike.</summary>
    internal sealed class Crc32
    {
        private const int Polynomial = unchecked((int)0xEDB88320);

        private readonly int[] _table = new int[256];

        public Crc32()
        {
            for (int i = 0; i < _table.Length; i++)
            {
                int crc = i;
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = ((crc >> 1) & int.MaxValue) ^ ((crc & 1) * Polynomial);
                }

                _table[i] = crc;
            }
        }

        /// <summary>The checksum after some more bytes. Start from 0.</summary>
        public int Extend(int checksum, byte[] bytes, int start, int end)
        {
            int[] table = _table;
            int crc = ~checksum;
            for (int i = start; i < end; i++)
            {
                crc = table[(crc ^ bytes[i]) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
            }

            return ~crc;
        }
    }
}
