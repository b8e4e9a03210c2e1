namespace PumpMonitor.Firmware.Text
{
    /// <summary>Decodes UTF-8, which CoreLibrary cannot.</summary>
    internal static class Utf8
    {
        /// <summary>The text in a range of bytes, or null where it is malformed or holds a zero.</summary>
        public static string? Decode(byte[] bytes, int start, int end)
        {
            var text = new char[end - start];
            int length = 0;
            while (start < end)
            {
                int code = NextCodePoint(bytes, ref start, end);
                if (code <= 0)
                {
                    return null;
                }

                if (code > 0xFFFF)
                {
                    text[length++] = (char)(0xD7C0 + (code >> 10));
                    code = 0xDC00 + (code & 0x3FF);
                }

                text[length++] = (char)code;
            }

            return length == 0 ? string.Empty : new string(text, 0, length);
        }

        private static int NextCodePoint(byte[] bytes, ref int at, int end)
        {
            int lead = bytes[at++];
            if (lead < 0x80)
            {
                return lead;
            }

            int following = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
            if (lead < 0xC2 || lead > 0xF4 || at + following > end)
            {
                return -1;
            }

            int code = lead & (0x3F >> following);
            for (int i = 0; i < following; i++)
            {
                if ((bytes[at] & 0xC0) != 0x80)
                {
                    return -1;
                }

                code = (code << 6) | (bytes[at++] & 0x3F);
            }

            int shortest = following == 3 ? 0x10000 : following == 2 ? 0x800 : 0x80;
            return code < shortest || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF) ? -1 : code;
        }
    }
}
