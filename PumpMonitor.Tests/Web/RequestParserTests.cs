using System.Text;
using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Tests.Web;

[TestClass]
public class RequestParserTests
{
    private const int Seeds = 3000;
    private const string Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.~%&=";

    // One for all the requests of a test, as a slot is, so that anything left over from the last one shows.
    private readonly Exchange _exchange = new(new EchoRoutes());

    [TestMethod]
    public void Any_well_formed_request_is_read_rightly_in_any_split()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var (request, echo) = WellFormed(random);
            Assert.AreEqual(echo, Reply.To(_exchange, Split(request, random))?.Text, $"seed {seed}");
        }
    }

    [TestMethod]
    public void A_request_cut_short_anywhere_is_never_answered()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            byte[] request = WellFormed(random).Request;
            Assert.IsNull(Reply.To(_exchange, Split(request[..random.Next(request.Length)], random)), $"seed {seed}");
        }
    }

    [TestMethod]
    public void A_damaged_request_gets_the_same_well_formed_answer_in_any_split()
    {
        var statuses = new HashSet<int?>();
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            byte[] request = Damaged(WellFormed(random).Request, random);
            var whole = Reply.To(_exchange, [request]);
            var split = Reply.To(_exchange, Split(request, random));
            Assert.AreEqual((whole?.Status, whole?.Text), (split?.Status, split?.Text), $"seed {seed}");
            statuses.Add(whole?.Status);
        }

        CollectionAssert.IsSubsetOf(new int?[] { null, 200, 400 }, statuses.ToArray());
    }

    [TestMethod]
    public void Arbitrary_bytes_are_refused_within_the_length_of_a_request_line()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            byte[] noise = new byte[RequestParser.MaxRequestLineBytes + 1];
            random.NextBytes(noise);
            Assert.IsTrue(Reply.To(_exchange, Split(noise, random))?.Status is 400 or 414, $"seed {seed}");
        }
    }

    [TestMethod]
    [DataRow("GET status HTTP/1.1\r\n", 400)]
    [DataRow("GET /a b HTTP/1.1\r\n", 400)]
    [DataRow("GET /\r\n", 400)]
    [DataRow("PRI * HTTP/2.0\r\n", 400)]
    [DataRow("\u0016\u0003\u0001", 400)]
    [DataRow("PUT / HTTP/1.1\r\nContent-Length: -1\r\n", 400)]
    [DataRow("PUT / HTTP/1.1\r\nContent-Length: 1 2\r\n", 400)]
    [DataRow("PUT / HTTP/1.1\r\nContent-Length: 1\r\nContent-Length: 2\r\n", 400)]
    [DataRow("PUT / HTTP/1.1\r\nContent-Length: 18446744073709551617\r\n\r\n", 413)]
    [DataRow("PUT / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n", 411)]
    public void A_fault_is_refused_without_waiting_for_more(string start, int status) => Assert.AreEqual(status, Ask(start)?.Status);

    [TestMethod]
    public void The_limits_are_the_stated_ones()
    {
        string Padded(string before, int bytes, string after) => before + new string('x', bytes - before.Length - after.Length) + after;
        string Lines(int count) => "GET / HTTP/1.1\r\n" + string.Concat(Enumerable.Repeat("A: b\r\n", count - 2)) + "\r\n";

        Assert.AreEqual(200, Ask(Padded("GET /", 256, " HTTP/1.1\r") + "\n\r\n").Status);
        Assert.AreEqual(414, Ask(Padded("GET /", 257, "")).Status);
        Assert.AreEqual(200, Ask(Padded("GET / HTTP/1.1\r\nCookie: ", 32768, "\r\n\r\n")).Status);
        Assert.AreEqual(431, Ask(Padded("GET / HTTP/1.1\r\nCookie: ", 32769, "")).Status);
        Assert.AreEqual(200, Ask(Lines(100)).Status);
        Assert.AreEqual(431, Ask(Lines(101)).Status);
    }

    [TestMethod]
    public void Head_gets_no_body_and_an_old_client_no_chunks()
    {
        Assert.IsEmpty(Ask("HEAD /large HTTP/1.1\r\n\r\n").Body);
        var old = Ask("GET /large HTTP/1.0\r\n\r\n");
        Assert.DoesNotContain("chunked", old.Head);
        Assert.IsTrue(old.Body.SequenceEqual(EchoRoutes.Large));
    }

    private static (byte[] Request, string Echo) WellFormed(Random random)
    {
        string Word(int most) => random.GetString(Letters, random.Next(1, most));
        string AnyCase(string name) => string.Concat(name.Select(letter => random.Next(2) == 0 ? char.ToUpperInvariant(letter) : letter));
        string Blanks() => random.GetString(" \t", random.Next(3));

        var method = random.GetItems([Method.Get, Method.Put, Method.Post], 1)[0];
        string path = "/x" + Word(60), query = random.Next(2) == 0 ? "" : Word(100), bearer = random.Next(2) == 0 ? "none" : Word(65);
        byte[] body = new byte[method == Method.Get ? 0 : random.Next(3000)];
        random.NextBytes(body);
        string[] headers =
        [
            .. Enumerable.Range(0, random.Next(20)).Select(_ => $"{Word(20)}: {Word(80)}"),
            $"Cookie: {Word(9000)} Authorization: Bearer inside-a-cookie",
            bearer == "none" ? "Authorization: Basic YTpi" : $"{AnyCase("authorization")}:{Blanks()}{AnyCase("bearer")} {bearer}{Blanks()}",
            method == Method.Get ? "Content-Lengthy: 5" : $"{AnyCase("content-length")}:{Blanks()}{body.Length}{Blanks()}",
        ];
        random.Shuffle(headers);
        string target = query.Length == 0 ? path : $"{path}?{query}";
        string head = string.Join(
            random.Next(4) == 0 ? "\n" : "\r\n", [$"{method.ToString().ToUpperInvariant()} {target} HTTP/1.1", .. headers, "", ""]);
        return ([.. Encoding.ASCII.GetBytes(head), .. body], $"{method}|{path}|{query}|{bearer}|{Convert.ToHexString(body)}");
    }

    private static byte[] Damaged(byte[] request, Random random)
    {
        var bytes = request.ToList();
        for (int edits = random.Next(1, 6); edits > 0; edits--)
        {
            int at = random.Next(Math.Min(bytes.Count, random.Next(2) == 0 ? 200 : int.MaxValue));
            bytes.RemoveRange(at, Math.Min(random.Next(4), bytes.Count - at));
            bytes.InsertRange(at, random.GetItems<byte>([0, 9, 10, 13, 32, 47, 58, 63, 65, 0x80, 0xC3, 0xFF], random.Next(4)));
        }

        return [.. bytes];
    }

    private static IEnumerable<byte[]> Split(byte[] bytes, Random random)
    {
        int longest = random.GetItems([1, 7, 100, Piece.Capacity], 1)[0];
        for (int at = 0, count; at < bytes.Length; at += count)
        {
            count = Math.Min(random.Next(1, longest + 1), bytes.Length - at);
            yield return bytes[at..(at + count)];
        }
    }

    private Reply Ask(string request) => Reply.To(_exchange, Encoding.ASCII.GetBytes(request).Chunk(Piece.Capacity));
}
