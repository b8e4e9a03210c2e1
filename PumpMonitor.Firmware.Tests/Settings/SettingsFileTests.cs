using PumpMonitor.Firmware.Settings;
using PumpMonitor.Firmware.Text;
#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif

namespace PumpMonitor.Firmware.Tests.Settings
{
    [TestClass]
    public class SettingsFileTests
    {
        [TestMethod]
        public void Case_blanks_comments_and_line_ends_do_not_matter()
        {
            Section pump = Ini.Parse("; note\r\n[ Pump ]  # ours\r\n\r\tSpeed\t=\t1450RPM # at 50 Hz\n").Open("pump", "speed");
            Assert.AreEqual(1450f, pump.Measure("speed", Quantity.Speed, 0, 3000, 0));
            Assert.AreEqual(4, pump.Find("speed").Line);
        }

        [TestMethod]
        public void A_name_keeps_its_number_sign_and_quotes_protect_any_text()
        {
            Assert.AreEqual("Pump #2", Value("Pump #2 # the spare").Text);
            Assert.AreEqual("6\" main", Value("6\" main # by the door").Text);
            Assert.AreEqual("a # b ", Value("\"a # b \" # quoted").Text);
            Assert.AreEqual("4\" main # a\"", Value("\"4\"\" main # a\"\"\" # the \"big\" one").Text);
        }

        [TestMethod]
        public void A_comment_after_a_list_or_a_measure_is_one_even_before_a_digit()
        {
            Assert.AreEqual(1450f, Value("1450 rpm #4-pole").Measure(Quantity.Speed, 0, 3000));
            Assert.AreEqual(3, Value("0; 22,9; 4,76 #1").Numbers().Length);
        }

        [TestMethod]
        public void Text_is_UTF_8_with_or_without_a_mark()
        {
            Assert.AreEqual("m\u00E4ki", Ini.Parse("\u00EF\u00BB\u00BF[s]\nk = m\u00C3\u00A4ki").Open("s", "k").Find("k").Text);
            Expect.Refusal(2, "UTF-8", () => Value("m\u00E4ki"));
        }

        [TestMethod]
        public void Thin_and_invisible_spaces_from_pasted_text_are_blanks()
        {
            const string Thin = "\u00E2\u0080\u0089";
            const string ZeroWidth = "\u00E2\u0080\u008B";
            const string Mark = "\u00EF\u00BB\u00BF";
            Assert.AreEqual("1450 rpm", Value(Mark + "1450" + Thin + "rpm" + ZeroWidth).Text);

            // U+0085 is a blank to desktop .NET's Trim alone.
            Expect.Refusal(2, "not a number", () => Value("1\u00C2\u0085").Number(0, 1));
        }

        [TestMethod]
        public void An_emoji_is_kept() =>
            Assert.AreEqual("\uD83D\uDE00 6\" main", Value("\u00F0\u009F\u0098\u0080 6\" main # a comment").Text);

        [TestMethod]
        public void Numbers_take_either_decimal_mark_unless_it_could_mark_thousands()
        {
            Expect.Near(9800, Value("9,8 kW").Measure(Quantity.Power, 0, 1e6f), 0.01);
            Expect.Near(125, Value("0,125 kW").Measure(Quantity.Power, 0, 1e6f), 0.01);
            Expect.Near(1200, Value("1.2e3 1/min").Measure(Quantity.Speed, 0, 1e6f), 0.01);
            Expect.Refusal(2, "thousands", () => Value("1,450 rpm").Measure(Quantity.Speed, 0, 1e6f));
            Expect.Refusal(2, "not a number", () => Value("nan").Number(0, 1));
            Expect.Refusal(2, "not a number", () => Value("1e99").Number(0, 1));
        }

        [TestMethod]
        public void A_bad_unit_or_size_is_refused_with_what_would_do()
        {
            Expect.Refusal(2, "kW, W or hp", () => Value("9.8").Measure(Quantity.Power, 0, 1e6f));
            Expect.Refusal(2, "'kVA' is not a unit", () => Value("9.8 kVA").Measure(Quantity.Power, 0, 1e6f));
            Expect.Refusal(2, "0.5 to 2 kW", () => Value("9.8 kW").Measure(Quantity.Power, 500, 2000));
            Expect.Refusal(2, "whole number", () => Value("1.5").Integer(1, 247));
            Expect.Refusal(2, "even or odd", () => Value("mark").Choice("even odd"));
        }

        [TestMethod]
        public void An_unknown_key_or_section_is_refused_with_the_nearest_known_one()
        {
            Expect.Refusal(2, "Did you mean bep_flow?", () => Ini.Parse("[pump]\nbep_flw = 1").Open("pump", "speed bep_head bep_flow"));
            Expect.Refusal(1, "Did you mean [motor]?", () => Ini.Parse("[moter]").RefuseSectionsOtherThan("pump motor"));
        }

        [TestMethod]
        public void A_malformed_or_repeated_line_is_refused()
        {
            Expect.Refusal(2, "key = value", () => Ini.Parse("[pump]\nspeed 1450"));
            Expect.Refusal(1, "before any section", () => Ini.Parse("speed = 1"));
            Expect.Refusal(1, "]", () => Ini.Parse("[pump"));
            Expect.Refusal(2, "no value", () => Value(string.Empty));
            Expect.Refusal(3, "line 2", () => Value("1\nk = 2"));
            Expect.Refusal(0, "8192", () => SettingsFile.Parse(new byte[8193]));
        }

        [TestMethod]
        public void Numbers_in_messages_are_short()
        {
            Assert.AreEqual("-0.25", Numerals.Format(-0.25));
            Assert.AreEqual("1450", Numerals.Format(1449.99999));
        }

        private static Setting Value(string text) => Ini.Parse("[s]\nk = " + text).Open("s", "k").Find("k");
    }
}
