using PumpMonitor.Drivers.Board;
#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#else
using Microsoft.VisualStudio.TestTools.UnitTesting;
#endif

namespace PumpMonitor.Firmware.Tests.Board
{
    [TestClass]
    public class SupervisorTests
    {
        [TestMethod]
        public void A_loop_is_stuck_after_twenty_checks_in_a_row_without_a_beat()
        {
            var supervisor = new Supervisor();
            for (int slowTurn = 0; slowTurn < 3; slowTurn++)
            {
                supervisor.Beat();
                for (int check = 0; check <= 20; check++)
                {
                    Assert.IsTrue(supervisor.LoopIsAlive());
                }
            }

            Assert.IsFalse(supervisor.LoopIsAlive());
        }
    }
}
