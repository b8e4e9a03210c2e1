using System;
using PumpMonitor.Firmware.Settings;
using PumpMonitor.Firmware.Text;
using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Firmware.Web.Access
{
    /// <summary>Finds the password's line in the bytes of a settings file, however wrong the rest of the file is.</summary>
    internal static class PasswordLine
    {
        /// <summary>Stands for the line in a backup. No longer than the shortest one, so that a backup always fits.</summary>
        public const string Placeholder = "# password hidden";

        private const string Heading = "\n[access]\n";

        /// <summary>Whether the first word of a line is "password", be it a setting or commented out.</summary>
        public static bool IsSecret(byte[] file, int start, int end)
        {
            while (start < end && !IsLetter(file[start]))
            {
                start++;
            }

            return start < end && (file[start] | 0x20) == 'p' && Bytes.StartWith(file, start, end, "password");
        }

        /// <summary>The line that sets the password, or null.</summary>
        public static byte[]? Find(byte[] file)
        {
            int start = FindInAccess(file, placeholder: false);
            return start < 0 ? null : Bytes.Slice(file, start, Bytes.FindLineEnd(file, start, file.Length));
        }

        /// <summary>The password that a line sets, or null where it is not a usable one.</summary>
        public static string? PasswordOf(byte[] line)
        {
            try
            {
                return AccessSettings.Read(SettingsFile.Parse(UnderHeading(line)));
            }
            catch (SettingsException)
            {
                return null;
            }
        }

        /// <summary>A file that sets no password, with this line put in. No other line moves.</summary>
        public static byte[] Insert(byte[] line, byte[] file)
        {
            int start = FindInAccess(file, placeholder: true);
            return start < 0
                ? Replace(file, file.Length, 0, UnderHeading(line))
                : Replace(file, start, Placeholder.Length, line);
        }

        private static int FindInAccess(byte[] file, bool placeholder)
        {
            bool inAccess = false;
            int start = file.Length >= 3 && file[0] == 0xEF && file[1] == 0xBB && file[2] == 0xBF ? 3 : 0;
            while (start < file.Length)
            {
                int end = Bytes.FindLineEnd(file, start, file.Length);
                int mark = FirstMark(file, start, end);
                if (mark == '[')
                {
                    inAccess = IsAccessHeading(file, start, end);
                }
                else if (inAccess && (placeholder
                    ? Utf8.Decode(file, start, end) == Placeholder
                    : IsLetter(mark) && IsSecret(file, start, end)))
                {
                    return start;
                }

                start = end + 1;
            }

            return -1;
        }

        private static bool IsAccessHeading(byte[] file, int start, int end)
        {
            while (start < end && !IsLetter(file[start]))
            {
                start++;
            }

            const string Name = "access";
            return Bytes.StartWith(file, start, end, Name) && FirstMark(file, start + Name.Length, end) == ']';
        }

        /// <summary>The first visible ASCII character of a range, or 0.</summary>
        private static int FirstMark(byte[] file, int start, int end)
        {
            while (start < end && (file[start] <= ' ' || file[start] > '~'))
            {
                start++;
            }

            return start < end ? file[start] : 0;
        }

        private static bool IsLetter(int letter) => (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z';

        private static byte[] UnderHeading(byte[] line)
        {
            char[] heading = Heading.ToCharArray();
            var section = new byte[heading.Length + line.Length + 1];
            for (int i = 0; i < heading.Length; i++)
            {
                section[i] = (byte)heading[i];
            }

            Array.Copy(line, 0, section, heading.Length, line.Length);
            section[section.Length - 1] = (byte)'\n';
            return section;
        }

        private static byte[] Replace(byte[] file, int start, int count, byte[] part)
        {
            var result = new byte[file.Length - count + part.Length];
            Array.Copy(file, 0, result, 0, start);
            Array.Copy(part, 0, result, start, part.Length);
            Array.Copy(file, start + count, result, start + part.Length, file.Length - start - count);
            return result;
        }
    }
}
