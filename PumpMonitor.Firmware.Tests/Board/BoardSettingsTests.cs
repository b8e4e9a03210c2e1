using PumpMonitor.Drivers.Board;
#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif

namespace PumpMonitor.Firmware.Tests.Board
{
    [TestClass]
    public class BoardSettingsTests
    {
        [TestMethod]
        public void Every_default_pin_is_its_own_and_has_no_role_at_reset()
        {
            BoardSettings board = Read(string.Empty);
            int[] pins =
            {
                board.RelayPin, board.LedPin, board.ButtonPin, board.WatchdogPin, board.Rs485TxPin, board.Rs485RxPin,
                board.Rs485EnablePin, board.SdaPin, board.SclPin,
            };

            // Espressif's list of pins with no strapping, flash or PSRAM role, less 32 and 33, which ADC1 may need.
            foreach (int quiet in new[] { 4, 18, 19, 21, 22, 23, 25, 26, 27 })
            {
                int uses = 0;
                foreach (int pin in pins)
                {
                    uses += pin == quiet ? 1 : 0;
                }

                Assert.AreEqual(1, uses);
            }
        }

        [TestMethod]
        public void Pins_can_be_moved_swapped_and_left_out()
        {
            BoardSettings board = Read("relay_pin = GPIO13\nled_pin = 2\nbutton_pin = 0\nwatchdog_pin = None\n"
                + "rs485_enable_pin = none\nrs485_rx_pin = 35\nsda_pin = 22\nscl_pin = 21");

            Assert.AreEqual(13, board.RelayPin);
            Assert.AreEqual(2, board.LedPin);
            Assert.AreEqual(0, board.ButtonPin);
            Assert.AreEqual(BoardSettings.NoPin, board.WatchdogPin);
            Assert.AreEqual(BoardSettings.NoPin, board.Rs485EnablePin);
            Assert.AreEqual("rs485_rx_pin", board.KeyOf(35));
            Assert.AreEqual(22, board.SdaPin);
            Assert.IsNull(board.KeyOf(25));
            Assert.IsFalse(board.HasSamePinsAs(Read(string.Empty)));
            Assert.IsTrue(Read("relay_pin = 25").HasSamePinsAs(Read(string.Empty)));
        }

        [TestMethod]
        public void Pins_16_and_17_are_free_on_a_wroom_only()
        {
            Assert.AreEqual(17, Read("module = WROOM\nrs485_tx_pin = 17").Rs485TxPin);
            Expect.Refusal(2, "module = wroom", () => Read("rs485_tx_pin = 17"));
            Expect.Refusal(3, "WROVER", () => Read("module = wrover\nrs485_rx_pin = 16"));
        }

        [TestMethod]
        public void An_unusable_pin_is_refused_with_the_reason()
        {
            Expect.Refusal(2, "flash", () => Read("led_pin = 6"));
            Expect.Refusal(2, "flash", () => Read("rs485_rx_pin = 11"));
            Expect.Refusal(2, "USB", () => Read("rs485_tx_pin = 1"));
            Expect.Refusal(2, "not on the module", () => Read("sda_pin = 24"));
            Expect.Refusal(2, "input only", () => Read("led_pin = 34"));
            Expect.Refusal(2, "no pull-up", () => Read("button_pin = 39"));
            Expect.Refusal(2, "high at reset", () => Read("scl_pin = 12"));
            Expect.Refusal(2, "low at reset", () => Read("led_pin = 0"));
            Expect.Refusal(2, "0 to 39", () => Read("led_pin = 40"));
        }

        [TestMethod]
        public void The_relay_needs_a_pin_that_never_pulses()
        {
            Expect.Refusal(2, "pulse the relay", () => Read("relay_pin = 14"));
            Expect.Refusal(2, "no valid settings", () => Read("relay_pin = 26\nled_pin = 13"));
            Expect.Refusal(2, "not a number", () => Read("relay_pin = none"));
        }

        [TestMethod]
        public void Two_jobs_cannot_share_a_pin()
        {
            Expect.Refusal(2, "also relay_pin", () => Read("led_pin = 25"));
            Expect.Refusal(2, "also scl_pin", () => Read("sda_pin = 13\nscl_pin = 13"));
        }

        private static BoardSettings Read(string lines) => BoardSettings.Read(Ini.Parse("[board]\n" + lines));
    }
}
