using PumpMonitor.Firmware.Sampling;
#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif

namespace PumpMonitor.Firmware.Tests.Sources
{
    [TestClass]
    public class AnalogTests
    {
        private const string Torque = "[analog]\ntorque_input = A1\ntorque_range = 0 % to 200 %\n";
        private const string SpeedAndTorque = Torque + "speed_input = A0\nspeed_range = 0 rpm to 1500 rpm\n";
        private const string SpeedOnPin = Torque + "speed_input = GPIO34\nspeed_range = 0 to 1600 rpm\n";

        [TestMethod]
        public void A_drive_with_only_analog_outputs_is_read_at_ten_hertz()
        {
            Rig rig = Feeding(new Rig(SpeedAndTorque + "suction_pressure_input = A2\nsuction_pressure_range = -1 bar to 3 bar\n"
                + "flow_input = 0x48 A3\nflow_range = 0 m3/h to 360 m3/h"), 20, 8, 6, 12);
            rig.Run(7000);
            rig.ExpectAlways(Signal.SpeedRpm, 1500, 0.1f);
            rig.ExpectAlways(Signal.TorqueNm, 0.5f * Rig.RatedTorqueNm);
            rig.ExpectAlways(Signal.SuctionPressurePa, -50000, 10);
            rig.ExpectAlways(Signal.MeasuredFlowM3S, 0.05f, 1e-5f);
            Expect.Near(10, rig.Source.Link.RateHz, 0.01);
            Assert.IsTrue(rig.Readings.ShaftPowerW.Known);
        }

        [TestMethod]
        public void Channels_do_not_exchange_values_when_a_conversion_is_slow()
        {
            Rig rig = Feeding(new Rig(SpeedAndTorque), 20, 8);
            rig.Chip.ConversionMs = 25;
            rig.Run(2000);
            rig.ExpectAlways(Signal.SpeedRpm, 1500, 0.1f);
            rig.ExpectAlways(Signal.TorqueNm, 0.5f * Rig.RatedTorqueNm);
        }

        [TestMethod]
        public void An_analog_input_takes_the_place_of_the_drives_register()
        {
            Rig rig = Feeding(new Rig(Acs550.Singly + Torque + "suction_level_input = A0\nsuction_level_range = 10 ft to 0 ft"), 8, 8);
            rig.Line.Serve(Acs550.AskSpeed, Acs550.Speed);
            rig.Run(1000);
            rig.ExpectAlways(Signal.SpeedRpm, 1450);
            rig.ExpectAlways(Signal.TorqueNm, 0.5f * Rig.RatedTorqueNm);
            rig.ExpectAlways(Signal.SuctionLevelM, 2.286f);
            Assert.AreEqual(0, rig.AllFaults());
        }

        [TestMethod]
        public void Currents_from_3_8_to_20_5_mA_are_measurements()
        {
            SpeedAt(3.8f).ExpectAlways(Signal.SpeedRpm, 0, 0);
            SpeedAt(3.9f).ExpectAlways(Signal.SpeedRpm, 0, 0);
            SpeedAt(20.5f).ExpectAlways(Signal.SpeedRpm, 1546.9f, 0.1f);
        }

        [TestMethod]
        public void Other_currents_give_no_value_and_are_named_after_four_seconds()
        {
            ExpectFailure(SpeedAt(-0.05f), "loop_low");
            ExpectFailure(SpeedAt(3f), "loop_low");
            ExpectFailure(SpeedAt(3.6f), "loop_low");
            ExpectFailure(SpeedAt(3.7f), "loop_saturated");
            ExpectFailure(SpeedAt(20.8f), "loop_saturated");
            ExpectFailure(SpeedAt(21f), "loop_high");
            ExpectFailure(SpeedAt(65f), "loop_high");
        }

        [TestMethod]
        public void A_mended_loop_is_read_again_at_once()
        {
            Rig rig = SpeedAt(0);
            ExpectFailure(rig, "loop_low");
            Feeding(rig, 12).Run(300);
            rig.ExpectAlways(Signal.SpeedRpm, 750, 0.1f);
            Assert.IsNull(rig.Source.Link.Problem);
        }

        [TestMethod]
        public void A_converter_that_fails_is_tried_seldom_and_comes_back()
        {
            Rig rig = Feeding(new Rig(SpeedAndTorque), 12, 8);
            rig.Chip.Absent = true;
            rig.Run(12000);
            Assert.AreEqual(0, rig.Times(Signal.SpeedRpm));
            Expect.Mentions("speed_input: The converter does not answer", rig.Source.Link.Problem);
            Expect.Between(4, 8, rig.Chip.Transfers);
            rig.Chip.Absent = false;
            rig.Run(6000);
            rig.ExpectAlways(Signal.SpeedRpm, 750, 0.1f);
            Assert.IsNull(rig.Source.Link.Problem);
        }

        [TestMethod]
        public void A_pin_follows_its_two_calibration_points() =>
            PinAt(1365, "speed_calibration = 380 at 4 mA and 2350 at 20 mA").ExpectAlways(Signal.SpeedRpm, 800, 0.1f);

        [TestMethod]
        public void A_pin_that_is_not_calibrated_gives_its_counts_and_no_value()
        {
            Rig rig = PinAt(1365, string.Empty);
            Assert.AreEqual(0, rig.Times(Signal.SpeedRpm));
            Expect.Mentions("speed_input reads 1365 counts", rig.Source.Link.Problem);
        }

        [TestMethod]
        public void A_pin_that_is_stuck_at_full_scale_is_a_fault_even_where_that_would_be_20_mA() =>
            ExpectFailure(PinAt(4095, "speed_calibration = 819 at 4 mA and 2457 at 12 mA"), "loop_high");

        [TestMethod]
        public void A_converter_that_clips_at_2_5_volts_is_over_range_and_not_at_16_7_mA()
        {
            // 4095 counts would be 3.3 V, so through 150 ohm 4 mA gives 745, 12 mA gives 2234, and clipping 3102.
            const string Settings = "shunt = 150 ohm\nspeed_calibration = 745 at 4 mA and 2234 at 12 mA";
            PinAt(745, Settings).ExpectAlways(Signal.SpeedRpm, 0, 0.1f);
            PinAt(2234, Settings).ExpectAlways(Signal.SpeedRpm, 800, 0.1f);
            ExpectFailure(PinAt(3102, Settings), "loop_high");
            ExpectFailure(PinAt(0, Settings), "loop_low");
        }

        private static Rig Feeding(Rig rig, params float[] milliamps)
        {
            milliamps.CopyTo(rig.Chip.Milliamps, 0);
            return rig;
        }

        private static Rig SpeedAt(float milliamps)
        {
            Rig rig = Feeding(new Rig(SpeedAndTorque), milliamps, 8);
            rig.Run(500);
            return rig;
        }

        private static Rig PinAt(int counts, string settings)
        {
            Rig rig = Feeding(new Rig(SpeedOnPin + settings), 0, 8);
            rig.AdcCounts = counts;
            rig.Run(500);
            return rig;
        }

        private static void ExpectFailure(Rig rig, string name)
        {
            rig.Run(3400);
            Assert.AreEqual(0, rig.Times(Signal.SpeedRpm));
            Assert.IsFalse(rig.Readings.SpeedRpm.Known);
            Assert.IsNull(rig.Source.Link.Problem);
            rig.Run(500);
            Expect.Mentions("speed_input: ", rig.Source.Link.Problem);
            Assert.AreEqual(1, rig.Count(name));
        }
    }
}
