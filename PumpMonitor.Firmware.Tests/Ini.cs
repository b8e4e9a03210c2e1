using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Tests
{
    /// <summary>Settings from ASCII text.</summary>
    internal static class Ini
    {
        public static SettingsFile Parse(string text) => SettingsFile.Parse(Bytes(text));

        public static byte[] Bytes(string text)
        {
            char[] chars = text.ToCharArray();
            var bytes = new byte[chars.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)chars[i];
            }

            return bytes;
        }
    }
}
