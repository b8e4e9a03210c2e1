using PumpMonitor.Firmware.Numerics;
using PumpMonitor.Firmware.Settings;

namespace PumpMonitor.Firmware.Energy
{
    /// <summary>What electricity costs: <c>[energy]</c>.</summary>
    internal sealed class Tariff
    {
        public readonly Figure PricePerKwh = new();

        /// <summary>The user's own word for it; empty where none was given.</summary>
        public readonly string Currency;

        public Tariff(SettingsFile file)
        {
            Section energy = file.Open("energy", "price currency");
            Setting? price = energy.Find("price");
            if (price != null)
            {
                PricePerKwh.Set(price.Number(0f, 1e6f));
            }

            Setting? currency = energy.Find("currency");
            Currency = currency == null ? string.Empty
                : currency.Text.Length <= 8 ? currency.Text
                : throw currency.Fault("give a code or a sign, such as EUR or $.");
        }
    }
}
