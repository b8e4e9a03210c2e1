using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Web.Api
{
    /// <summary>From the inner units to those that the API's names promise.</summary>
    internal static class Factor
    {
        public const float M3H = Units.SecondsPerHour;
        public const float Kilo = 0.001f;
        public const float KwhM3 = 1f / Units.JoulesPerKwh;
    }
}
