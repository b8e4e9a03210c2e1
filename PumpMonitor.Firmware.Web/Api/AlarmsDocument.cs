using PumpMonitor.Firmware.Alarms;
using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Firmware.Web.Api
{
    /// <summary><c>GET /alarms</c>: those that are active or shelved, most urgent first, each with its sentence.</summary>
    internal sealed class AlarmsDocument : IDocument
    {
        private const int AlarmsAPiece = 4;

        private readonly IInstrument _instrument;

        public AlarmsDocument(IInstrument instrument)
        {
            _instrument = instrument;
        }

        public string ContentType => Json.ContentType;

        public bool Write(Response response, Piece piece)
        {
            Alarm[] all = _instrument.Monitor!.Protection.Alarms.All;
            piece.Put(response.Pieces == 0 ? "[" : string.Empty);
            for (int written = 0; written < AlarmsAPiece && response.Next < all.Length; response.Next++)
            {
                Alarm alarm = all[response.Next];
                if (alarm.IsActive || alarm.ShelvedMs > 0)
                {
                    // Only a full piece is followed by another, so an alarm has been written before any later one.
                    piece.Put(written++ == 0 && response.Pieces == 0 ? "{\"name\":" : ",\n{\"name\":");
                    WriteAlarm(alarm, piece);
                }
            }

            bool more = response.Next < all.Length;
            piece.Put(more ? string.Empty : "]\n");
            return more;
        }

        private static void WriteAlarm(Alarm alarm, Piece piece)
        {
            piece.PutQuoted(alarm.Name);
            Json.Text(piece, "sentence", alarm.Sentence);
            Json.Flag(piece, "advisory", alarm.IsAdvisory);
            Json.Flag(piece, "active", alarm.IsActive);
            Json.Flag(piece, "latched", alarm.IsActive && !alarm.IsPresent);
            Json.Flag(piece, "acknowledged", alarm.IsAcknowledged);
            Json.Flag(piece, "reaches_relay", alarm.Rule.ReachesRelay);
            Json.Integer(piece, "shelved_s", (alarm.ShelvedMs + 999) / 1000);
            piece.Put('}');
        }
    }
}
