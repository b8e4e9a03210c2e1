namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>Decides what each request is answered with.</summary>
    internal interface IRoutes
    {
        /// <summary>Answers from the head alone, or leaves the response undecided to ask for the body.</summary>
        void Answer(Request request, Response response, long nowMs);

        void AnswerWithBody(Request request, byte[] body, Response response);
    }
}
