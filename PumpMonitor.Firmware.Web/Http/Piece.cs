using System;

namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>The part of a response that is being written. One serves all connections, since each is sent at once.</summary>
    internal sealed class Piece
    {
        /// <summary>A socket that says it is writable takes this much without waiting, on lwIP and on desktops.</summary>
        public const int Capacity = 2048;

        /// <summary>What a document may write at a time. The rest is for the head and the chunk marks.</summary>
        public const int BodyCapacity = 1536;

        /// <summary>Longer text is cut, so that a piece can always hold one.</summary>
        public const int MaxTextChars = 400;

        public readonly byte[] Bytes = new byte[Capacity];
        public int Length;

        private const int MaxDigits = 22;
        private const float Largest = 1e11f;

        private readonly ITextEncoder _encoder;
        private readonly byte[] _digits = new byte[MaxDigits];
        private readonly int[] _powersOfTen = { 1, 10, 100, 1000, 10000, 100000, 1000000, 10000000 };
        private readonly char[] _unsafeInQuotes = new char[' ' + 2];

        public Piece(ITextEncoder encoder)
        {
            _encoder = encoder;
            for (int control = 0; control < ' '; control++)
            {
                _unsafeInQuotes[control] = (char)control;
            }

            _unsafeInQuotes[' '] = '"';
            _unsafeInQuotes[' ' + 1] = '\\';
        }

        public void Put(char ascii) => Bytes[Length++] = (byte)ascii;

        public void Put(string text) => Length += _encoder.Encode(text, text.Length, Bytes, Length);

        public void Put(byte[] bytes, int start, int count)
        {
            Array.Copy(bytes, start, Bytes, Length, count);
            Length += count;
        }

        /// <summary>Anybody's text in quotes, escaped in the way that JSON and Prometheus labels share.</summary>
        public void PutQuoted(string text)
        {
            Put('"');
            int start = Length;
            int chars = text.Length;
            Length += _encoder.Encode(text, chars < MaxTextChars ? chars : MaxTextChars, Bytes, start);
            if (text.IndexOfAny(_unsafeInQuotes) >= 0)
            {
                Escape(start);
            }

            Put('"');
        }

        public void PutNumber(float value, int decimals)
        {
            double scaled = (value > Largest ? Largest : value < -Largest ? -Largest : value) * (double)_powersOfTen[decimals];
            PutScaled((long)(scaled < 0 ? scaled - 0.5 : scaled + 0.5), decimals);
        }

        /// <summary>A whole number of tenths, hundredths and so on: 1234 with 2 decimals is 12.34.</summary>
        public void PutScaled(long number, int decimals)
        {
            if (number < 0)
            {
                Put('-');
                number = -number;
            }

            byte[] digits = _digits;
            int at = MaxDigits;
            do
            {
                digits[--at] = (byte)('0' + (number % 10));
                number /= 10;
                if (--decimals == 0)
                {
                    digits[--at] = (byte)'.';
                }
            }
            while (number != 0 || decimals >= 0);
            Put(digits, at, MaxDigits - at);
        }

        private void Escape(int start)
        {
            byte[] bytes = Bytes;
            for (int at = Length - 1; at >= start; at--)
            {
                int letter = bytes[at];
                if (letter < ' ')
                {
                    bytes[at] = (byte)' ';
                }
                else if (letter == '"' || letter == '\\')
                {
                    Array.Copy(bytes, at, bytes, at + 1, Length++ - at);
                    bytes[at] = (byte)'\\';
                }
            }
        }
    }
}
