using PumpMonitor.Firmware.Settings;
using PumpMonitor.Firmware.Text;
#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif

namespace PumpMonitor.Firmware.Tests
{
    /// <summary>Checks built from the few asserts that both test frameworks share.</summary>
    internal static class Expect
    {
        public static void Near(double expected, double actual, double tolerance) =>
            Between(expected - tolerance, expected + tolerance, actual);

        public static void Between(double least, double most, double actual) => Assert.IsTrue(
            !double.IsNaN(actual) && actual >= least && actual <= most,
            Numerals.Format(actual) + " is not from " + Numerals.Format(least) + " to " + Numerals.Format(most));

        public static void Mentions(string part, string text) =>
            Assert.IsTrue(text != null && text.IndexOf(part) >= 0, "'" + text + "' lacks '" + part + "'");

        public static void Refusal(int line, string part, System.Action read)
        {
            SettingsException refusal = null;
            try
            {
                read();
            }
            catch (SettingsException e)
            {
                refusal = e;
            }

            Assert.IsNotNull(refusal, "the settings were accepted");
            Mentions(part, refusal.Message);
            Assert.AreEqual(line, refusal.Line);
        }
    }
}
