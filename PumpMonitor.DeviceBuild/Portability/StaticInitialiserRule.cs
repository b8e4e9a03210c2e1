using Mono.Cecil;
using Mono.Cecil.Cil;

namespace PumpMonitor.DeviceBuild.Portability;

/// <summary>nanoFramework runs all static initialisers at start-up in an order of its own, not on first use.</summary>
internal static class StaticInitialiserRule
{
    public static IEnumerable<Violation> Check(IReadOnlyList<MethodDefinition> methods)
    {
        var byName = methods.ToLookup(method => method.FullName);
        return
            from initialiser in methods
            where initialiser.Name == ".cctor"
            from method in ReachedFrom(initialiser, byName)
            from instruction in method.Body.Instructions
            where instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda
            let field = (FieldReference)instruction.Operand
            where IsSetByAnotherInitialiser(field, initialiser.DeclaringType)
            select Violation.At(method, instruction,
                $"the static initialiser of {initialiser.DeclaringType.Name} reads {field.DeclaringType.Name}.{field.Name}, "
                + "which may still be 0 or null. Use a constant, or build the object at start-up.");
    }

    // CoreLibrary is initialised before any other assembly.
    private static bool IsSetByAnotherInitialiser(FieldReference field, TypeReference owner) =>
        field.DeclaringType.FullName != owner.FullName && field.DeclaringType.Namespace != "System";

    private static HashSet<MethodDefinition> ReachedFrom(MethodDefinition start, ILookup<string, MethodDefinition> byName)
    {
        HashSet<MethodDefinition> reached = [start];
        var waiting = new Queue<MethodDefinition>(reached);
        while (waiting.TryDequeue(out var method))
        {
            var callees = method.Body.Instructions.Select(instruction => instruction.Operand).OfType<MethodReference>()
                .SelectMany(called => byName[called.FullName]);
            foreach (var callee in callees.Where(reached.Add))
            {
                waiting.Enqueue(callee);
            }
        }

        return reached;
    }
}
