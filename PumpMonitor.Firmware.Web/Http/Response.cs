namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>The answer to a request, a document or a message, and how far it has been sent.</summary>
    internal sealed class Response
    {
        /// <summary>Null until the answer is decided.</summary>
        public string? Status;
        public IDocument? Document;
        public string Message = string.Empty;

        /// <summary>The line of the settings that the message is about, or 0.</summary>
        public int Line;

        /// <summary>How many pieces have been written.</summary>
        public int Pieces;

        /// <summary>The document's own bookmarks: where it goes on, and where it ends.</summary>
        public int Next;
        public int End;

        public void Send(IDocument document)
        {
            Status = Http.Status.Ok;
            Document = document;
        }

        public void Say(string status, string message)
        {
            Status = status;
            Message = message;
        }

        public void RefuseMethod(string allowed) =>
            Say(Http.Status.MethodNotAllowed + "\r\nAllow: " + allowed, "This address takes " + allowed + ".");

        public void Clear()
        {
            Status = null;
            Document = null;
            Message = string.Empty;
            Line = Pieces = Next = End = 0;
        }
    }
}
