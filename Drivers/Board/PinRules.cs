namespace PumpMonitor.Drivers.Board
{
    /// <summary>Which pins of an ESP32 WROOM or WROVER module can do which job.</summary>
    internal static class PinRules
    {
        public const int HighestPin = 39;

        /// <summary>Why the pin will not do, worded to follow "GPIO n"; null where it will.</summary>
        public static string? Objection(int pin, PinUse use, bool hasPsram) => pin switch
        {
            20 or 24 or (>= 28 and <= 31) or 37 or 38 => "is not on the module",
            >= 6 and <= 11 => "is wired to the module's flash",
            1 or 3 => "carries the USB serial port",
            12 => "stops the module from starting if it is high at reset",
            16 or 17 when hasPsram => "is wired to a WROVER's memory (on a WROOM, add: module = wroom)",
            >= 34 when use != PinUse.Input => "is an input only, and has no pull-up",
            0 when use != PinUse.PulledUpInput => "stops the program from starting if it is low at reset",
            2 or 5 or 14 or 15 when use == PinUse.Relay => "may move during reset, and would pulse the relay",
            _ => null,
        };
    }
}
