namespace PumpMonitor.Firmware.Text
{
    /// <summary>Reads and writes numbers the same way on both runtimes, whose own parsers and formats differ.</summary>
    internal static class Numerals
    {
        private const int MaxDigits = 20;
        private const int MaxExponent = 15;

        /// <summary>Reads <c>12</c>, <c>-0.5</c>, <c>0,5</c> or <c>1.2e3</c>. The result always fits a float.</summary>
        public static bool TryParse(string text, out double value)
        {
            char[] chars = text.ToCharArray();
            int at = 0;
            int sign = ReadSign(chars, ref at);
            value = 0;
            int digits = ReadDigits(chars, ref at, ref value);
            int decimals = 0;
            if (at < chars.Length && (chars[at] == '.' || chars[at] == ','))
            {
                at++;
                decimals = ReadDigits(chars, ref at, ref value);
            }

            double exponent = 0;
            if (at < chars.Length && (chars[at] == 'e' || chars[at] == 'E'))
            {
                at++;
                int exponentSign = ReadSign(chars, ref at);
                if (ReadDigits(chars, ref at, ref exponent) == 0 || exponent > MaxExponent)
                {
                    return false;
                }

                exponent *= exponentSign;
            }

            if (at < chars.Length || digits + decimals == 0 || digits > MaxDigits || decimals > MaxDigits)
            {
                return false;
            }

            int power = (int)exponent - decimals;
            value = power < 0 ? sign * value / PowerOfTen(-power) : sign * value * PowerOfTen(power);
            return true;
        }

        /// <summary>True for such as <c>1,450</c>, whose comma may mark decimals or thousands.</summary>
        public static bool IsAmbiguous(string text)
        {
            int comma = text.IndexOf(',');
            int first = text.Length > 0 && (text[0] == '-' || text[0] == '+') ? 1 : 0;
            return comma > first && comma - first <= 3 && text.Length - comma == 4 && text[first] != '0';
        }

        /// <summary>For messages: up to four decimals, without trailing zeros.</summary>
        public static string Format(double value)
        {
            const long Scale = 10000;
            double size = value < 0 ? -value : value;
            long scaled = (long)(((size > 1e14 ? 1e14 : size) * Scale) + 0.5);
            string whole = (value < 0 && scaled > 0 ? "-" : string.Empty) + (scaled / Scale).ToString();
            string decimals = (Scale + (scaled % Scale)).ToString().Substring(1).TrimEnd(new[] { '0' });
            return decimals.Length == 0 ? whole : whole + "." + decimals;
        }

        private static int ReadSign(char[] chars, ref int at)
        {
            if (at < chars.Length && (chars[at] == '-' || chars[at] == '+' || chars[at] == '\u2212'))
            {
                return chars[at++] == '+' ? 1 : -1;
            }

            return 1;
        }

        private static int ReadDigits(char[] chars, ref int at, ref double value)
        {
            int start = at;
            while (at < chars.Length && chars[at] >= '0' && chars[at] <= '9')
            {
                value = (value * 10) + (chars[at++] - '0');
            }

            return at - start;
        }

        private static double PowerOfTen(int exponent)
        {
            double power = 1;
            for (int i = 0; i < exponent; i++)
            {
                power *= 10;
            }

            return power;
        }
    }
}
