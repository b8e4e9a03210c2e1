using PumpMonitor.Firmware.Text;

namespace PumpMonitor.Firmware.Tests.Sources
{
    /// <summary>Frames as manuals print them.</summary>
    internal static class Hex
    {
        private const string Digits = "0123456789ABCDEF";

        public static byte[] Bytes(string text)
        {
            string[] words = Words.Split(text);
            var bytes = new byte[words.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)((Digits.IndexOf(words[i][0]) * 16) + Digits.IndexOf(words[i][1]));
            }

            return bytes;
        }

        public static string Of(byte[] bytes)
        {
            string text = string.Empty;
            foreach (byte b in bytes)
            {
                text += " " + Digits.Substring(b / 16, 1) + Digits.Substring(b % 16, 1);
            }

            return text.Trim();
        }

        /// <summary>Adds the CRC bit by bit, as the standard describes it.</summary>
        public static string Sealed(string text)
        {
            int crc = 0xFFFF;
            foreach (byte b in Bytes(text))
            {
                crc ^= b;
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = crc % 2 == 1 ? (crc / 2) ^ 0xA001 : crc / 2;
                }
            }

            return text + " " + Of(new[] { (byte)crc, (byte)(crc / 256) });
        }
    }
}
