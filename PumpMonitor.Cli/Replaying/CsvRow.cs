namespace PumpMonitor.Cli.Replaying;

/// <summary>Builds a row of our own words and numbers. The stock number formats would take most of a replay's time.</summary>
internal sealed class CsvRow
{
    private const int MostDecimals = 9;

    // A float holds seven digits.
    private const double LeastOfSevenDigits = 1e6;

    private readonly char[] _text = new char[1024];
    private int _length;

    public void Add(string word)
    {
        word.CopyTo(_text.AsSpan(_length));
        _length += word.Length;
        _text[_length++] = ',';
    }

    /// <summary>Up to seven significant digits, or all the whole ones, with no exponent.</summary>
    public void Add(double value)
    {
        int decimals = 0;
        double scaled = Math.Abs(value);
        for (; scaled < LeastOfSevenDigits && decimals < MostDecimals; decimals++)
        {
            scaled *= 10;
        }

        ulong digits = (ulong)(scaled + 0.5);
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        if (value < 0 && digits > 0)
        {
            _text[_length++] = '-';
        }

        AddDigits(digits, decimals);
        _text[_length++] = ',';
    }

    /// <summary>Writes the row and starts a new one.</summary>
    public void WriteTo(TextWriter writer)
    {
        _text[_length - 1] = '\n';
        writer.Write(_text, 0, _length);
        _length = 0;
    }

    private void AddDigits(ulong digits, int decimals)
    {
        int start = _length;
        for (int place = 0; digits > 0 || place <= decimals; place++, digits /= 10)
        {
            if (place == decimals && place > 0)
            {
                _text[_length++] = '.';
            }

            _text[_length++] = (char)('0' + (digits % 10));
        }

        _text.AsSpan(start.._length).Reverse();
    }
}
