using PumpMonitor.Firmware.Web.Http;
using PumpMonitor.Firmware.Web.Trends;

namespace PumpMonitor.Firmware.Web.Api
{
    /// <summary>Every address that the device answers. Reading is open; each change passes the gate.</summary>
    internal sealed class Routes : IRoutes
    {
        private readonly IInstrument _instrument;
        private readonly SettingsRoute _settings;
        private readonly StatusDocument _status;
        private readonly DiagnosticsDocument _diagnostics;
        private readonly CurveDocument _curve;
        private readonly HistoryDocument _recent;
        private readonly HistoryDocument _day;

        public Routes(IInstrument instrument, History history)
        {
            _instrument = instrument;
            _settings = new SettingsRoute(instrument);
            _status = new StatusDocument(instrument, _settings);
            _diagnostics = new DiagnosticsDocument(instrument);
            _curve = new CurveDocument(instrument);
            _recent = new HistoryDocument(history.Recent);
            _day = new HistoryDocument(history.Day);
        }

        public void Answer(Request request, Response response, long nowMs)
        {
            bool reads = request.Method == Method.Get || request.Method == Method.Head;
            IDocument? document = DocumentFor(request);
            if (document != null && reads)
            {
                Read(document, request, response);
            }
            else if (document == _settings.Document && request.Method == Method.Put)
            {
                _settings.AdmitUpload(request, response, nowMs);
            }
            else if (document != null)
            {
                RefuseMethod(document == _settings.Document ? "GET, HEAD, PUT" : "GET, HEAD", response);
            }
            else
            {
                response.Say(Status.NotFound, "There is nothing at this address. Try / or /status.");
            }
        }

        public void AnswerWithBody(Request request, byte[] body, Response response) => _settings.Replace(body, response);

        private static void RefuseMethod(string allowed, Response response) =>
            response.Say(Status.MethodNotAllowed + "\r\nAllow: " + allowed, "This address takes " + allowed + ".");

        private IDocument? DocumentFor(Request request)
        {
            string path = request.Path;
            return path == "/status" ? _status
                : path == "/history" ? (request.Parameter("span") == "day" ? _day : _recent)
                : path == "/diagnostics" ? _diagnostics
                : path == "/curve" ? _curve
                : path == "/settings" ? _settings.Document
                : (IDocument?)null;
        }

        private void Read(IDocument document, Request request, Response response)
        {
            if (_instrument.Monitor == null && (document == _curve || document == _diagnostics))
            {
                response.Say(Status.Conflict, "This needs valid settings. See settings_problem in /status.");
            }
            else if (document == _settings.Document)
            {
                _settings.Download(response);
            }
            else if (document is HistoryDocument history)
            {
                history.Download(request, response);
            }
            else
            {
                response.Send(document);
            }
        }
    }
}
