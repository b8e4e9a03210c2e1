using PumpMonitor.Firmware.Text;
using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Firmware.Tests.Web
{
    /// <summary>Pieces and their text, on a runtime that may lack the native encoder.</summary>
    internal sealed class Wire : ITextEncoder
    {
        public static Piece NewPiece() => new(new Wire());

        public static string TextOf(Piece piece) => Utf8.Decode(piece.Bytes, 0, piece.Length);

        public int Encode(string text, int chars, byte[] bytes, int at)
        {
            System.Array.Copy(Ini.Bytes(text), 0, bytes, at, chars);
            return chars;
        }
    }
}
