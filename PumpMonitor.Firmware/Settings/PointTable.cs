using PumpMonitor.Firmware.Text;

namespace PumpMonitor.Firmware.Settings
{
    /// <summary>Reads repeated lines of numbers, such as a curve's points, whose units stand on a line of their own.</summary>
    internal static class PointTable
    {
        public const int MaxLines = 128;

        // Far beyond any pump, and small enough that squares and products stay finite.
        private const float Largest = 1e8f;

        /// <summary>The factor of each unit on a <c>units</c> line.</summary>
        public static double[] Factors(Section section, Quantity[] quantities, string example)
        {
            Setting units = section.Require("units", example);
            string[] names = Words.Split(units.Text);
            if (names.Length != quantities.Length)
            {
                throw units.Fault("give " + quantities.Length.ToString() + " units separated by spaces, such as: " + example);
            }

            var factors = new double[names.Length];
            for (int i = 0; i < names.Length; i++)
            {
                factors[i] = units.UnitFactor(quantities[i], names[i].TrimEnd(new[] { ',', ';' }));
            }

            return factors;
        }

        /// <summary>One row for each line, in inner units. Sorts rows and <paramref name="lines"/> by the first number.</summary>
        public static float[][] Rows(Setting[] lines, double[] factors, string columns)
        {
            if (lines.Length > MaxLines)
            {
                throw lines[MaxLines].Fault("more than " + MaxLines.ToString() + " such lines. Keep fewer.");
            }

            var rows = new float[lines.Length][];
            for (int i = 0; i < lines.Length; i++)
            {
                Setting line = lines[i];
                float[] row = Row(line, factors, columns);
                int at = i;
                for (; at > 0 && rows[at - 1][0] > row[0]; at--)
                {
                    rows[at] = rows[at - 1];
                    lines[at] = lines[at - 1];
                }

                rows[at] = row;
                lines[at] = line;
            }

            return rows;
        }

        /// <summary>One column of a table that is looked up by its first, which therefore may not repeat.</summary>
        public static float[] Column(float[][] rows, Setting[] lines, int column)
        {
            var values = new float[rows.Length];
            for (int i = 0; i < rows.Length; i++)
            {
                if (i > 0 && rows[i][0] == rows[i - 1][0])
                {
                    throw lines[i].Fault("starts with the same number as line " + lines[i - 1].Line.ToString() + ". Remove one.");
                }

                values[i] = rows[i][column];
            }

            return values;
        }

        private static float[] Row(Setting line, double[] factors, string columns)
        {
            float[] row = line.Numbers();
            if (row.Length != factors.Length)
            {
                throw line.Fault("give " + columns + ", separated by spaces.");
            }

            for (int i = 0; i < row.Length; i++)
            {
                double value = row[i] * factors[i];
                row[i] = value >= 0 && value <= Largest
                    ? (float)value
                    : throw line.Fault(columns + " cannot be " + (value < 0 ? "negative." : "so large. Check the units."));
            }

            return row;
        }
    }
}
