using System.CommandLine;
using PumpMonitor.Cli.Files;
using PumpMonitor.Firmware.Energy;

namespace PumpMonitor.Cli.Replaying;

/// <summary>What a kilowatt-hour costs, in the user's own currency.</summary>
internal sealed record Price(double PerKwh, string Currency)
{
    /// <summary><c>--price</c> and <c>--currency</c>, which override the settings.</summary>
    internal sealed class Flags
    {
        private readonly Option<double?> _price = new("--price")
        {
            Description = "The price of a kWh, in place of the one in [energy].",
            HelpName = "AMOUNT",

            // The stock parser reads 0,15 as fifteen.
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (!Firmware.Text.Numerals.TryParse(text, out double price) || price < 0 || Firmware.Text.Numerals.IsAmbiguous(text))
                {
                    result.AddError($"--price: {Quote.Of(text)} is not a price. Write it like 0.15.");
                }

                return price;
            },
        };

        private readonly Option<string> _currency = new("--currency") { Description = "Its currency, such as EUR.", HelpName = "CODE" };

        public Flags(Command command)
        {
            command.Add(_price);
            command.Add(_currency);
        }

        /// <summary>Null where neither the flags nor the settings give one.</summary>
        public Price? Read(ParseResult parsed, Tariff tariff) =>
            (parsed.GetValue(_price) ?? (tariff.PricePerKwh.Known ? (double)(decimal)tariff.PricePerKwh.Value : null)) is { } perKwh
                ? new Price(perKwh, Quote.Printable(parsed.GetValue(_currency) ?? tariff.Currency))
                : null;
    }
}
