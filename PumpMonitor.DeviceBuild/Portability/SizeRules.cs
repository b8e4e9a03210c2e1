using Mono.Cecil;

namespace PumpMonitor.DeviceBuild.Portability;

/// <summary>Past the limits of its file format, the metadata processor writes a broken image and reports no error.</summary>
internal static class SizeRules
{
    /// <summary>Of the 64 KB that a table can hold, the rest is left for another compiler's output.</summary>
    public const int MostTableBytes = 56 * 1024;

    private const int MostMembers = byte.MaxValue;

    public static IEnumerable<Violation> Check(ModuleDefinition module)
    {
        var size = AssemblySize.Of(module);
        if (size.BytecodeBytes > MostTableBytes)
        {
            yield return new Violation(module.Name, $"{size.BytecodeBytes} bytes of bytecode is too near 64 KB. Split the assembly.");
        }

        if (size.StringBytes > MostTableBytes)
        {
            yield return new Violation(
                module.Name, $"{size.StringBytes} bytes of names and literals is too near 64 KB. Split the assembly.");
        }

        foreach (var type in module.GetTypes().Where(type => Math.Max(type.Methods.Count, type.Fields.Count) > MostMembers))
        {
            yield return new Violation(type.FullName, $"a class holds at most {MostMembers} methods and as many fields. Split it.");
        }
    }
}
