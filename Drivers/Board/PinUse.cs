namespace PumpMonitor.Drivers.Board
{
    /// <summary>What a job asks of its pin.</summary>
    internal enum PinUse
    {
        Input,
        PulledUpInput,
        Output,

        /// <summary>An output that must stay low from reset until the program drives it.</summary>
        Relay,
    }
}
