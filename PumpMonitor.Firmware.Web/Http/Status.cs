namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>The status lines that the server sends, with the header that some must bring along.</summary>
    internal static class Status
    {
        public const string Ok = "200 OK";
        public const string BadRequest = "400 Bad Request";
        public const string Unauthorized = "401 Unauthorized\r\nWWW-Authenticate: Bearer";
        public const string Forbidden = "403 Forbidden";
        public const string NotFound = "404 Not Found";
        public const string MethodNotAllowed = "405 Method Not Allowed";
        public const string Conflict = "409 Conflict";
        public const string LengthRequired = "411 Length Required";
        public const string ContentTooLarge = "413 Content Too Large";
        public const string UriTooLong = "414 URI Too Long";
        public const string HeadersTooLarge = "431 Request Header Fields Too Large";
        public const string ServerError = "500 Internal Server Error";
    }
}
