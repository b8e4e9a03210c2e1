using System.Collections;
using PumpMonitor.Drivers.Modbus;
using PumpMonitor.Drivers.Sources;

namespace PumpMonitor.Drivers.Profiles
{
    /// <summary>Registers that are read in one request. They touch, since a read across a gap may fail or, worse, shift.</summary>
    internal sealed class Block
    {
        public readonly Register[] Registers;

        /// <summary>Those of <see cref="Registers"/> that are wanted in every period.</summary>
        public readonly Register[] FastRegisters;

        public readonly Request Request;
        public readonly int Address;

        /// <summary>When the other registers are next wanted.</summary>
        public long DueMs;

        /// <summary>When every register last gave a value.</summary>
        public long SoundAtMs;

        private Block(ArrayList registers, int fastSignals, ModbusClient client, long nowMs)
        {
            Registers = Among(registers, ~0);
            FastRegisters = Among(registers, fastSignals);
            Address = Registers[0].Address;
            Request = client.NewRequest(Address, Registers[Registers.Length - 1].End - Address);
            DueMs = SoundAtMs = nowMs;
        }

        /// <summary>Blocks for registers given by rising address, with the fast ones first.</summary>
        public static Block[] Plan(Register[] registers, bool joined, int fastSignals, ModbusClient client, long nowMs)
        {
            var blocks = new ArrayList();
            var run = new ArrayList();
            int fastCount = 0;
            for (int i = 0; i < registers.Length; i++)
            {
                run.Add(registers[i]);
                if (!joined || i + 1 == registers.Length || registers[i + 1].Address != registers[i].End)
                {
                    var block = new Block(run, fastSignals, client, nowMs);
                    blocks.Insert(block.FastRegisters.Length > 0 ? fastCount++ : blocks.Count, block);
                    run.Clear();
                }
            }

            var plan = new Block[blocks.Count];
            blocks.CopyTo(plan, 0);
            return plan;
        }

        private static Register[] Among(ArrayList registers, int signals)
        {
            var chosen = new ArrayList();
            foreach (Register register in registers)
            {
                if ((SignalSet.Of(register.Signal) & signals) != 0)
                {
                    chosen.Add(register);
                }
            }

            var array = new Register[chosen.Count];
            chosen.CopyTo(array, 0);
            return array;
        }
    }
}
