using System.Text;
using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Drivers.Network
{
    internal sealed class TextEncoder : ITextEncoder
    {
        private readonly Encoding _utf8 = Encoding.UTF8;

        public int Encode(string text, int chars, byte[] bytes, int at) => _utf8.GetBytes(text, 0, chars, bytes, at);
    }
}
