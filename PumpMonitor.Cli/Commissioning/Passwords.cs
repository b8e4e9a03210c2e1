using System.Security.Cryptography;

namespace PumpMonitor.Cli.Commissioning;

internal static class Passwords
{
    // No letters that look like digits, since it is copied by eye to a phone.
    private const string Alphabet = "abcdefghjkmnpqrstuvwxyz23456789";

    /// <summary>Three groups of four: 59 bits.</summary>
    public static string Make() =>
        string.Join('-', Enumerable.Range(0, 3).Select(_ => RandomNumberGenerator.GetString(Alphabet, 4)));
}
