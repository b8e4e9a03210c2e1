using Mono.Cecil;
using Mono.Cecil.Cil;

namespace PumpMonitor.DeviceBuild.Portability;

/// <summary>A place where device code would fail on nanoFramework, or give another answer there.</summary>
internal sealed record Violation(string Place, string Problem)
{
    public static Violation At(MethodDefinition method, Instruction instruction, string problem)
    {
        var line = method.DebugInformation.SequencePoints.LastOrDefault(point => !point.IsHidden && point.Offset <= instruction.Offset);
        return new Violation(line == null ? method.FullName : $"{line.Document.Url}:{line.StartLine}", problem);
    }

    public override string ToString() => $"{Place}: {Problem}";
}
