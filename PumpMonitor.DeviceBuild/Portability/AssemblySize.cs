using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace PumpMonitor.DeviceBuild.Portability;

/// <summary>The two tables of a nanoFramework assembly that fill up first. Each is indexed by 16 bits.</summary>
internal sealed record AssemblySize(int BytecodeBytes, int StringBytes)
{
    private const int HandlerBytes = 12;

    public static AssemblySize Of(ModuleDefinition module)
    {
        var bodies = module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
            .Select(method => method.Body).ToList();
        var literals = bodies.SelectMany(body => body.Instructions).Select(instruction => instruction.Operand).OfType<string>();
        return new AssemblySize(
            bodies.Sum(BytesOf),
            literals.Concat(NamesIn(module)).Distinct().Sum(text => Encoding.UTF8.GetByteCount(text) + 1));
    }

    private static int BytesOf(MethodBody body) =>
        body.Instructions.Sum(BytesOf) + (body.HasExceptionHandlers ? 1 + (HandlerBytes * body.ExceptionHandlers.Count) : 0);

    /// <summary>The metadata processor shortens tokens and long branches from four bytes to two.</summary>
    private static int BytesOf(Instruction instruction) => instruction.Operand switch
    {
        Instruction[] cases => instruction.OpCode.Size + 1 + (2 * cases.Length),
        MemberReference or string => instruction.OpCode.Size + 2,
        Instruction when instruction.OpCode.OperandType == OperandType.InlineBrTarget => instruction.OpCode.Size + 2,
        _ => instruction.GetSize(),
    };

    private static IEnumerable<string> NamesIn(ModuleDefinition module) =>
    [
        .. module.GetTypes().Concat(module.GetTypeReferences()).SelectMany(type => new[] { type.Namespace, type.Name }),
        .. module.GetTypes().SelectMany(type => type.Methods).Select(method => method.Name),
        .. module.GetTypes().SelectMany(type => type.Fields).Where(field => !field.HasConstant).Select(field => field.Name),
        .. module.GetMemberReferences().Select(member => member.Name),
    ];
}
