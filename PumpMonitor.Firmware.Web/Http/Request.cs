using PumpMonitor.Firmware.Text;

namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>What the routes need to know of a request. Each connection slot fills one again and again.</summary>
    internal sealed class Request
    {
        public Method Method;

        /// <summary>Empty until the request line has been read.</summary>
        public string Path = string.Empty;

        /// <summary>What follows the question mark.</summary>
        public string Query = string.Empty;

        /// <summary>False for HTTP/1.0.</summary>
        public bool AcceptsChunks;
        public bool AcceptsGzip;

        /// <summary>The word after <c>Authorization: Bearer</c>.</summary>
        public byte[]? Bearer;

        /// <summary>-1 where the request states none.</summary>
        public int ContentLength = -1;

        public bool Reads => Method == Method.Get || Method == Method.Head;

        public int ParameterCount => Query.Length == 0 ? 0 : Query.Split(new[] { '&' }).Length;

        public void Clear()
        {
            Method = Method.Other;
            Path = Query = string.Empty;
            AcceptsChunks = AcceptsGzip = false;
            Bearer = null;
            ContentLength = -1;
        }

        /// <summary>The value of a query parameter, or null.</summary>
        public string? Parameter(string name)
        {
            foreach (string pair in Query.Split(new[] { '&' }))
            {
                if (pair.StartsWith(name + "="))
                {
                    return pair.Length > name.Length + 1 ? pair.Substring(name.Length + 1) : string.Empty;
                }
            }

            return null;
        }

        /// <summary>Reads a parameter that is a whole number and not negative; false where it is something else.</summary>
        public bool TryInteger(string name, int unset, out int value)
        {
            string? text = Parameter(name);
            double number = unset;
            bool valid = (text == null || Numerals.TryParse(text, out number))
                && number >= 0 && number <= int.MaxValue && number == (int)number;
            value = valid ? (int)number : unset;
            return valid;
        }
    }
}
