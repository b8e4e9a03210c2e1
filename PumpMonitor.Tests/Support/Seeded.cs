using CsCheck;

namespace PumpMonitor.Tests.Support;

/// <summary>Property tests that try the same cases on every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    public static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    public static void SampleSeeded<T>(this Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 2026);
        for (int i = 0; i < count; i++)
        {
            T value = cases.Generate(random, null, out _);
            try
            {
                check(value);
            }
            catch (Exception e)
            {
                throw new AssertFailedException($"Case {i}: {Check.Print(value)}", e);
            }
        }
    }

    public static void SampleSeeded<T1, T2>(this Gen<(T1, T2)> cases, int count, Action<T1, T2> check) =>
        cases.SampleSeeded(count, value => check(value.Item1, value.Item2));

    public static void SampleSeeded<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, int count, Action<T1, T2, T3> check) =>
        cases.SampleSeeded(count, value => check(value.Item1, value.Item2, value.Item3));

    public static void SampleSeeded<T1, T2, T3, T4>(this Gen<(T1, T2, T3, T4)> cases, int count, Action<T1, T2, T3, T4> check) =>
        cases.SampleSeeded(count, value => check(value.Item1, value.Item2, value.Item3, value.Item4));
}
