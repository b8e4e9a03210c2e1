using Mono.Cecil;
using Mono.Cecil.Cil;

namespace PumpMonitor.DeviceBuild.Portability;

/// <summary>Instructions that nanoFramework runs with another result than desktop .NET.</summary>
internal static class InstructionRules
{
    private const string FloatText = "a float prints with other digits. Use Numerals.Format.";

    public static IEnumerable<Violation> Check(MethodDefinition method, IReadOnlySet<string> enums) =>
        from instruction in method.Body.Instructions
        let problem = Objection(instruction, enums)
        where problem != null
        select Violation.At(method, instruction, problem);

    private static string? Objection(Instruction instruction, IReadOnlySet<string> enums) => instruction.Operand switch
    {
        _ when instruction.OpCode.Name.Contains(".ovf") => "checked arithmetic wraps without throwing. Test the range.",
        _ when instruction.OpCode.Code == Code.Conv_U8 && WideningRule.IsBrokenBy(instruction) => WideningRule.Problem,
        float.NaN or double.NaN => "NaN compares as greater than any number. Carry a flag for 'no value'.",
        string text when text.Contains('\0') => "a string ends at its first \\0. Keep bytes in a byte[].",
        TypeReference type when instruction.OpCode.Code is Code.Box or Code.Constrained => ObjectionToPrinting(type, enums),
        TypeReference type => TypeRules.Objection(type),
        MethodReference called => TypeRules.Objection(called) ?? ObjectionToCall(called),
        _ => null,
    };

    /// <summary>A value is boxed on its way into a concatenation, a format or its own ToString.</summary>
    private static string? ObjectionToPrinting(TypeReference type, IReadOnlySet<string> enums) =>
        enums.Contains(type.FullName) ? "an enum prints as its number. Map the names yourself."
        : type.FullName is "System.Single" or "System.Double" ? FloatText
        : null;

    private static string? ObjectionToCall(MethodReference called) => (called.DeclaringType.FullName, called.Name) switch
    {
        ("System.Single" or "System.Double", "ToString") => FloatText,
        ("System.String" or "System.Char", "ToUpper" or "ToLower") => "only ASCII letters change case. Use Words.Lower.",
        ("System.String", "Trim" or "TrimStart" or "TrimEnd") when !called.HasParameters =>
            "other characters count as blanks. Use Words.Trim.",
        (var type, "Parse" or "TryParse") when IsNumber(type) => "numbers parse by other rules. Use Numerals.TryParse.",
        _ => null,
    };

    private static bool IsNumber(string typeName) => Type.GetType(typeName) is { IsPrimitive: true };
}
