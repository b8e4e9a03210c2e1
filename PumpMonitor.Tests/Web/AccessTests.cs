using System.Text;
using PumpMonitor.Benchmarks.Web;
using PumpMonitor.Drivers.Network;
using PumpMonitor.Firmware.Settings;
using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Tests.Web;

[TestClass]
public class AccessTests
{
    private const string Pump = "[pump]\nname = First\nspeed = 1450 rpm\nbep_flow = 37 l/s\nbep_head = 21 m\nbep_power = 9.8 kW\n";
    private const string Secured = Pump + RunningDevice.Access;

    [TestMethod]
    [DataRow("PUT", "/settings")]
    [DataRow("POST", "/actions/acknowledge")]
    [DataRow("POST", "/actions/shelve?alarm=cavitation")]
    [DataRow("POST", "/actions/relearn")]
    [DataRow("POST", "/actions/test-relay")]
    public void Each_change_needs_the_password_and_is_refused_while_none_is_set(string method, string target)
    {
        string body = method == "PUT" ? Secured.Replace("First", "Second") : "";
        var (secured, open) = (new Bench(Secured), new Bench(Pump));
        string before = secured.Get("/status").Text;

        foreach (string guess in (string[])[null, Bench.Password[..^1], Bench.Password + "\0x", Bench.Password.ToUpperInvariant()])
        {
            Assert.AreEqual(401, secured.Ask(method, target, guess, body).Status);
        }

        Assert.AreEqual(403, open.Ask(method, target, "", body).Status);
        Assert.AreEqual(403, open.Ask(method, target, Bench.Password, body).Status);
        Assert.AreEqual(before, secured.Get("/status").Text);
        Assert.AreEqual(200, secured.Ask(method, target, Bench.Password, body).Status);
    }

    [TestMethod]
    public void After_five_wrong_guesses_one_is_judged_each_ten_seconds()
    {
        var bench = new Bench(Secured);
        int Judged() => Enumerable.Range(0, 50).Count(i => bench.Ask("POST", "/actions/relearn", $"guess {i}").Status == 401);

        Assert.AreEqual(5, Judged());
        Assert.Contains("Retry-After", bench.Post("relearn").Head);
        bench.Run(30);
        Assert.AreEqual(3, Judged());
        Assert.AreEqual(200, bench.Run(10).Post("relearn").Status);
    }

    [TestMethod]
    [DataRow("[access]\npassword = hunter-22\n", "hunter-22")]
    [DataRow("[ ACCESS ]  # who may\r\n\tPassWord=hunter-22  # not to be shared\r\n", "hunter-22")]
    [DataRow("[access]\r\u00A0password = \"hunter #22\"", "hunter #22")]
    [DataRow("[access]\n# password = hunter-21\n;password: hunter-20\npassword = hunter-22", "hunter-22")]
    public void The_password_is_never_sent_back_and_a_restored_backup_keeps_it(string access, string password)
    {
        var bench = new Bench(Pump + access).Run(2);
        string backup = bench.Get("/settings").Text;

        foreach (string path in "/settings /status /metrics /diagnostics /events".Split(' '))
        {
            Assert.DoesNotContain("hunter", bench.Get(path).Text);
        }

        Assert.StartsWith(Pump, backup);
        Assert.AreEqual(200, bench.Ask("PUT", "/settings", password, backup).Status);
        Assert.AreEqual(backup, bench.Get("/settings").Text);
        Assert.AreEqual(200, bench.Ask("PUT", "/settings", password, Pump).Status);
        Assert.AreEqual(200, bench.Ask("POST", "/actions/relearn", password).Status);
        Assert.Contains(password, Encoding.UTF8.GetString(bench.Instrument.ReadSettings()));
    }

    [TestMethod]
    [DataRow("[access]\npassword = hunter\n")]
    [DataRow("[access]\npassword = hunter-22-ä\n")]
    [DataRow("[access]\npasword = hunter-22\n")]
    [DataRow("[acess]\npassword = hunter-22\n")]
    [DataRow("[access]\npassword hunter-22\n")]
    [DataRow("[access]\nhunter-22==\n")]
    [DataRow("[access] password = hunter-22\n")]
    [DataRow("password = hunter-22\n")]
    public void A_mistyped_password_is_not_quoted_or_given_out(string access)
    {
        var bench = new Bench(Pump + access);
        var refusal = new Bench(Secured).Put(Pump + access);

        Assert.AreEqual(400, refusal.Status);
        Assert.DoesNotContain("hunter", refusal.Text + bench.Get("/status").Text + bench.Get("/settings").Text);
        Assert.IsFalse((bool)bench.Status["password_set"]);
    }

    [TestMethod]
    public void A_new_password_takes_the_place_of_the_old()
    {
        var bench = new Bench(Secured);
        bench.Put(Pump + "[access]\npassword = another one\n");

        Assert.AreEqual(401, bench.Post("relearn").Status);
        Assert.AreEqual(200, bench.Ask("POST", "/actions/relearn", "another one").Status);
    }

    [TestMethod]
    public void An_invalid_file_with_a_password_can_be_read_and_replaced()
    {
        var bench = new Bench("\uFEFF[access]\npassword = " + Bench.Password + "\n[pump\nnonsense\n");

        Assert.AreEqual("\uFEFF[access]\n# password hidden\n[pump\nnonsense\n", bench.Get("/settings").Text);
        Assert.AreEqual(409, bench.Post("relearn").Status);
        Assert.AreEqual(200, bench.Put(Pump).Status);
        Assert.AreEqual("running", (string)bench.Run(60).Status["state"]);
    }

    [TestMethod]
    public void Invalid_settings_name_line_and_remedy_and_leave_the_running_ones_alone()
    {
        var bench = new Bench(Secured).Run(30);
        string before = bench.Get("/status").Text + bench.Get("/settings").Text;
        var refusal = bench.Put(Pump.Replace("21 m", "21"));

        Assert.AreEqual((400, 5), (refusal.Status, (int)refusal.Json["line"]));
        Assert.Contains("give a unit", (string)refusal.Json["error"]);
        Assert.AreEqual(400, bench.Put("").Status);
        Assert.AreEqual(413, bench.Put(Pump.PadRight(SettingsFile.MaxBytes + 1)).Status);
        Assert.AreEqual(before, bench.Get("/status").Text + bench.Get("/settings").Text);
    }

    [TestMethod]
    public void The_largest_file_comes_back_byte_for_byte_wherever_its_password_stands()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            string Comments(int bytes) => bytes < 3 ? new string('\n', bytes)
                : Math.Min(bytes, random.Next(3, seed * 40 + 4)) is var line ? $"#{new string('x', line - 2)}\n{Comments(bytes - line)}" : "";
            int room = SettingsFile.MaxBytes - Secured.Length, first = random.Next(room);
            string file = Pump + Comments(first) + RunningDevice.Access + Comments(room - first);
            var bench = new Bench(file);
            string backup = bench.Get("/settings").Text;

            Assert.AreEqual(file.Replace($"password = {Bench.Password}", "# password hidden"), backup, $"seed {seed}");
            Assert.AreEqual(200, bench.Put(backup).Status, $"seed {seed}");
        }
    }

    [TestMethod]
    public void A_download_is_broken_off_if_the_settings_change_under_it()
    {
        string file = Secured + new string('#', 4000);
        var bench = new Bench(file);
        var (download, piece) = (new Exchange(bench.Routes), new Piece(new TextEncoder()));
        byte[] request = [.. "GET /settings HTTP/1.1\r\n\r\n"u8];
        download.Receive(request, request.Length, 0);
        Assert.IsTrue(download.Write(piece));

        bench.Put(file.Replace("First", "Other"));

        Assert.ThrowsExactly<InvalidOperationException>(() => download.Write(piece));
    }
}
