namespace PumpMonitor.Firmware.Web.Http
{
    internal enum Method
    {
        Other,
        Get,
        Head,
        Put,
        Post,
    }
}
