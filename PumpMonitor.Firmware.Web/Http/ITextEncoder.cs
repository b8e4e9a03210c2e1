namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>
    /// The runtime's own UTF-8 encoder, which CoreLibrary lacks. It copies a string from flash in one native call,
    /// where a loop would spend a dozen instructions on each letter.
    /// </summary>
    internal interface ITextEncoder
    {
        /// <summary>Encodes the first <paramref name="chars"/> of a text, and returns how many bytes that took.</summary>
        int Encode(string text, int chars, byte[] bytes, int at);
    }
}
