using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Web.Access
{
    /// <summary>The <c>[access]</c> section. No refusal quotes any part of it.</summary>
    internal static class AccessSettings
    {
        public const string Sections = "access";
        public const int MinPasswordChars = 8;
        public const int MaxPasswordChars = 64;

        /// <summary>The password, or null where the file sets none.</summary>
        public static string? Read(SettingsFile file)
        {
            Setting? password = Open(file).Find("password");
            if (password != null && !IsUsable(password.Text.ToCharArray()))
            {
                throw password.Fault("give 8 to 64 ASCII letters, digits or signs, with no space at either end.");
            }

            return password?.Text;
        }

        private static Section Open(SettingsFile file)
        {
            try
            {
                return file.Open(Sections, "password");
            }
            catch (SettingsException e)
            {
                // The usual refusal quotes the key, which here may be a password typed in the wrong place.
                throw new SettingsException(e.Line, "[access] holds one line only: password = followed by the password.");
            }
        }

        // It travels in an HTTP header, where browsers allow nothing else.
        private static bool IsUsable(char[] password)
        {
            foreach (char letter in password)
            {
                if (letter < ' ' || letter > '~')
                {
                    return false;
                }
            }

            return password.Length >= MinPasswordChars && password.Length <= MaxPasswordChars
                && password[0] != ' ' && password[password.Length - 1] != ' ';
        }
    }
}
