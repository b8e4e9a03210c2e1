using System.Collections;

namespace PumpMonitor.Firmware.Text
{
    /// <summary>Small jobs on words, for start-up and settings. They allocate, so the steady path leaves them alone.</summary>
    internal static class Words
    {
        /// <summary>The words between spaces and tabs.</summary>
        public static string[] Split(string text)
        {
            var found = new ArrayList();
            foreach (string word in text.Split(new[] { ' ', '\t' }))
            {
                if (word.Length > 0)
                {
                    found.Add(word);
                }
            }

            var words = new string[found.Count];
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = (string)found[i]!;
            }

            return words;
        }

        /// <summary>Without outer spaces and tabs. Each runtime's own Trim takes other characters for blanks.</summary>
        public static string Trim(string text) => text.Trim(new[] { ' ', '\t' });

        /// <summary>The place of a word among others, or -1.</summary>
        public static int IndexOf(string[] words, string word)
        {
            for (int i = 0; i < words.Length; i++)
            {
                if (words[i] == word)
                {
                    return i;
                }
            }

            return -1;
        }

        /// <summary>"a, b or c".</summary>
        public static string Alternatives(string[] words)
        {
            string list = words[0];
            for (int i = 1; i < words.Length; i++)
            {
                list += (i == words.Length - 1 ? " or " : ", ") + words[i];
            }

            return list;
        }

        /// <summary>Lowers ASCII letters only, as the device does.</summary>
        public static string Lower(string text)
        {
            char[] letters = text.ToCharArray();
            for (int i = 0; i < letters.Length; i++)
            {
                if (letters[i] >= 'A' && letters[i] <= 'Z')
                {
                    letters[i] = (char)(letters[i] + ('a' - 'A'));
                }
            }

            return new string(letters);
        }

        /// <summary>The known word that takes the fewest edits to reach.</summary>
        public static string Nearest(string[] known, string word)
        {
            string nearest = known[0];
            int fewest = int.MaxValue;
            foreach (string candidate in known)
            {
                int edits = EditDistance(candidate.ToCharArray(), word.ToCharArray());
                if (edits < fewest)
                {
                    fewest = edits;
                    nearest = candidate;
                }
            }

            return nearest;
        }

        private static int EditDistance(char[] a, char[] b)
        {
            var row = new int[b.Length + 1];
            for (int j = 0; j <= b.Length; j++)
            {
                row[j] = j;
            }

            foreach (char letter in a)
            {
                int diagonal = row[0]++;
                for (int j = 1; j <= b.Length; j++)
                {
                    int replace = diagonal + (letter == b[j - 1] ? 0 : 1);
                    int insertOrDelete = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
                    diagonal = row[j];
                    row[j] = replace < insertOrDelete ? replace : insertOrDelete;
                }
            }

            return row[b.Length];
        }
    }
}
