using PumpMonitor.Firmware.Numerics;

namespace PumpMonitor.Firmware.Web.Http
{
    /// <summary>Writes the members of a JSON object. Each brings its own comma, so the first is written by the caller.</summary>
    internal static class Json
    {
        public const string ContentType = "application/json";

        public static void Text(Piece piece, string key, string? text)
        {
            piece.PutKey(key);
            if (text == null)
            {
                piece.Put("null");
            }
            else
            {
                piece.PutQuoted(text);
            }
        }

        /// <summary>Our own word or sentence, which needs no escaping.</summary>
        public static void Word(Piece piece, string key, string word)
        {
            piece.PutKey(key);
            piece.PutWord(word);
        }

        public static void Flag(Piece piece, string key, bool value)
        {
            piece.PutKey(key);
            piece.Put(value ? "true" : "false");
        }

        public static void Integer(Piece piece, string key, long value)
        {
            piece.PutKey(key);
            piece.PutScaled(value, 0);
        }

        public static void Scaled(Piece piece, string key, bool known, long value, int decimals)
        {
            piece.PutKey(key);
            if (known)
            {
                piece.PutScaled(value, decimals);
            }
            else
            {
                piece.Put("null");
            }
        }

        public static void Number(Piece piece, string key, float value, int decimals)
        {
            piece.PutKey(key);
            piece.PutNumber(value, decimals);
        }

        public static void Number(Piece piece, string key, bool known, float value, int decimals)
        {
            piece.PutKey(key);
            if (known)
            {
                piece.PutNumber(value, decimals);
            }
            else
            {
                piece.Put("null");
            }
        }

        /// <summary>A figure times a factor, which takes it from its inner unit to the one in the key.</summary>
        public static void Figure(Piece piece, string key, Figure? figure, float factor, int decimals)
        {
            piece.PutKey(key);
            if (figure != null && figure.Known)
            {
                piece.PutNumber(figure.Value * factor, decimals);
            }
            else
            {
                piece.Put("null");
            }
        }
    }
}
