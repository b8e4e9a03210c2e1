using System;
using PumpMonitor.Firmware.Web.Access;
using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Firmware.Web.Api
{
    /// <summary><c>GET /settings</c>: the file as it is stored, comments and all, without the password. It is the backup.</summary>
    internal sealed class SettingsDocument : IDocument
    {
        private const int LinesAPiece = 40;
        private const int BytesAPiece = 1400;

        private readonly IInstrument _instrument;

        public SettingsDocument(IInstrument instrument)
        {
            _instrument = instrument;
        }

        public string ContentType => "text/plain; charset=utf-8";

        /// <summary>Counts the changes of settings, so that no download is half of one file and half of another.</summary>
        public int Revision { get; set; }

        public bool Write(Response response, Piece piece)
        {
            // Read again for each piece: kept for six stalled clients, the file would fill the heap.
            byte[] file = _instrument.ReadSettings();
            int edition = Revision ^ (file.Length << 16);
            if (response.Pieces > 0 && response.End != edition)
            {
                throw new InvalidOperationException("The settings changed while they were being sent.");
            }

            response.End = edition;
            int full = piece.Length + BytesAPiece;
            for (int line = 0; line < LinesAPiece && response.Next < file.Length && piece.Length < full; line++)
            {
                response.Next = WriteLine(file, response.Next, full - piece.Length, piece);
            }

            return response.Next < file.Length;
        }

        /// <summary>Writes a line with its end, or as much as there is room for, and returns where to go on.</summary>
        private static int WriteLine(byte[] file, int start, int room, Piece piece)
        {
            int end = Bytes.FindLineEnd(file, start, file.Length);
            bool startsLine = start == 0 || file[start - 1] == '\n' || file[start - 1] == '\r';
            if (startsLine && PasswordLine.IsSecret(file, start, end))
            {
                piece.Put(PasswordLine.Placeholder);
                return end;
            }

            int count = (end < file.Length ? end + 1 : end) - start;
            count = count < room ? count : room;
            piece.Put(file, start, count);
            return start + count;
        }
    }
}
