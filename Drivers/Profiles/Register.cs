using System;
using PumpMonitor.Firmware.Sampling;

namespace PumpMonitor.Drivers.Profiles
{
    /// <summary>Where a drive keeps one signal, and how to decode it.</summary>
    internal sealed class Register
    {
        /// <summary>As <see cref="FaultValue"/>: any bit under the mask tells of a trip.</summary>
        public const int AnyBit = -1;

        public readonly string Name;
        public readonly Signal Signal;
        public readonly RegisterType Type;

        /// <summary>As it goes on the wire, counted from 0.</summary>
        public readonly int Address;

        /// <summary>In bytes, among the data of the reply that brings it.</summary>
        public int OffsetInBlock;

        public bool LowWordFirst;

        /// <summary>What one count stands for, in the signal's unit.</summary>
        public float Scale;

        public int FaultMask;

        /// <summary>What the bits under the mask are during a trip.</summary>
        public int FaultValue;

        // A value too large for its register sticks at the limit, which Siemens puts at 32500.
        private const int Signed16Limit = 32500;

        // A float from here on is no measurement, and could overflow once scaled. Infinity and NaN lie beyond.
        private const int FloatExponentLimit = 127 + 40;

        private readonly int _bit;

        public Register(string name, Signal signal, int address, RegisterType type)
        {
            Name = name;
            Signal = signal;
            Address = address;
            Type = type;
            _bit = 1 << (int)signal;
        }

        /// <summary>The address after its last word.</summary>
        public int End => Address + (Type >= RegisterType.Signed32 && Type <= RegisterType.Float32 ? 2 : 1);

        /// <summary>Puts the value into the sample. False, with no value, where the register is at the end of its range.</summary>
        public bool Decode(byte[] bytes, int at, Sample sample)
        {
            int word = (bytes[at] << 8) | bytes[at + 1];
            if (Type != RegisterType.Signed16)
            {
                return DecodeOther(word, bytes, at, sample);
            }

            // The usual type for speed and torque, and so spelt out.
            word = (short)word;
            if (word >= Signed16Limit || word <= -Signed16Limit)
            {
                return false;
            }

            sample.Values[(int)Signal] = word * Scale;
            sample.Present |= _bit;
            return true;
        }

        private bool DecodeOther(int word, byte[] bytes, int at, Sample sample)
        {
            switch (Type)
            {
                case RegisterType.Unsigned16:
                    return word != 0xFFFF && Put(word, sample);
                case RegisterType.Status:
                    word &= FaultMask;
                    sample.Set(Signal, (FaultValue == AnyBit ? word != 0 : word == FaultValue) ? 1f : 0f);
                    return true;
                default:
                    int second = (bytes[at + 2] << 8) | bytes[at + 3];
                    return LowWordFirst ? DecodeWide(second, word, sample) : DecodeWide(word, second, sample);
            }
        }

        /// <summary>Builds the double with the same sign, exponent and fraction, since the device has no such cast for a float.</summary>
        private static float FloatOf(int high, int low, int exponent)
        {
            long fraction = ((high & 0x7F) << 16) | low;
            float size = (float)BitConverter.Int64BitsToDouble(((long)(exponent - 127 + 1023) << 52) | (fraction << 29));
            return exponent == 0 ? 0f : high >= 0x8000 ? -size : size;
        }

        private bool DecodeWide(int high, int low, Sample sample)
        {
            if (Type != RegisterType.Float32)
            {
                return Put(Type == RegisterType.Signed32 ? (high << 16) | low : (high * 65536f) + low, sample);
            }

            int exponent = (high >> 7) & 0xFF;
            return exponent < FloatExponentLimit && Put(FloatOf(high, low, exponent), sample);
        }

        private bool Put(float counts, Sample sample)
        {
            sample.Values[(int)Signal] = counts * Scale;
            sample.Present |= _bit;
            return true;
        }
    }
}
