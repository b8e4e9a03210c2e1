using Mono.Cecil;
using Mono.Cecil.Cil;

namespace PumpMonitor.DeviceBuild.Portability;

/// <summary>
/// C# widens a byte, a ushort or a constant from 2^31 to 2^32 to a long as unsigned. On nanoFramework, arithmetic takes
/// the type of its left operand, so the result stays unsigned until it is stored in a variable or a field.
/// </summary>
internal static class WideningRule
{
    public const string Problem =
        "arithmetic that starts from a widened byte, ushort or constant above 2^31 stays unsigned. Swap the operands, or start from an int.";

    public static bool IsBrokenBy(Instruction widening)
    {
        bool mayBeNegative = false;
        for (var use = UserOf(widening, out bool isLeft); use != null; use = UserOf(use, out isLeft))
        {
            switch (use.OpCode.Code)
            {
                case Code.Add or Code.Sub or Code.Mul or Code.Neg or Code.Div or Code.Shl or Code.Or when isLeft:
                    mayBeNegative = true;
                    break;
                case Code.Conv_R4 or Code.Conv_R8 or Code.Shr or Code.Call or Code.Callvirt or Code.Newobj or Code.Ret:
                    return mayBeNegative;
                default:
                    return false;
            }
        }

        return false;
    }

    /// <summary>The instruction that takes this one's result off the stack, or null where a jump comes first.</summary>
    private static Instruction? UserOf(Instruction maker, out bool isLeft)
    {
        int above = 0;
        var next = maker.Next;
        while (next.OpCode.FlowControl is FlowControl.Next or FlowControl.Call && Pops(next) <= above)
        {
            above += Pushes(next) - Pops(next);
            next = next.Next;
        }

        isLeft = Pops(next) == above + 1;
        return next.OpCode.FlowControl is FlowControl.Branch or FlowControl.Cond_Branch ? null : next;
    }

    // Cecil names each stack behaviour by its items, such as Popref_popi_popi.
    private static int Pops(Instruction instruction) => instruction switch
    {
        { OpCode.FlowControl: FlowControl.Call, Operand: MethodReference called } =>
            called.Parameters.Count + (called.HasThis && instruction.OpCode.Code != Code.Newobj ? 1 : 0),
        { OpCode.StackBehaviourPop: StackBehaviour.Pop0 } => 0,
        _ => instruction.OpCode.StackBehaviourPop.ToString().Split('_').Length,
    };

    private static int Pushes(Instruction instruction) => instruction switch
    {
        { OpCode.StackBehaviourPush: StackBehaviour.Varpush, Operand: MethodReference { ReturnType.MetadataType: MetadataType.Void } } => 0,
        { OpCode.StackBehaviourPush: StackBehaviour.Push0 } => 0,
        _ => instruction.OpCode.StackBehaviourPush.ToString().Split('_').Length,
    };
}
