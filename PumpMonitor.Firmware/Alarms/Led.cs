namespace PumpMonitor.Firmware.Alarms
{
    internal static class Led
    {
        private const int SlotMs = 200;

        public static bool IsOn(LedPattern pattern, long nowMs) => (((int)pattern >> (int)((nowMs / SlotMs) & 15)) & 1) != 0;
    }
}
