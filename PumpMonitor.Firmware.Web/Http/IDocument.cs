namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>A body that is written a piece at a time, so that it is never whole in memory and never holds up a sample.</summary>
    internal interface IDocument
    {
        /// <summary>The content type, and any further header lines after it.</summary>
        string ContentType { get; }

        /// <summary>
        /// Writes at most <see cref="Piece.BodyCapacity"/> bytes, and returns whether more is to come. Several clients
        /// read one document at once, so all that must be remembered between pieces belongs in the response.
        /// </summary>
        bool Write(Response response, Piece piece);
    }
}
