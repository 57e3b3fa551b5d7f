using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;

namespace ForestCarbon.Forestry.Vectors;

/// <summary>Writes each <see cref="LaneOperation"/> as the calls that <see cref="Lanes512"/> and its like make, at one width.</summary>
internal sealed class VectorCode
{
    private readonly ILGenerator code;
    private readonly Type functions;
    private readonly Type integers;

    public VectorCode(ILGenerator code, int width)
    {
        this.code = code;
        Bytes = width * sizeof(float);
        (functions, Floats, integers) = width switch
        {
            16 => (typeof(Vector512), typeof(Vector512<float>), typeof(Vector512<int>)),
            8 => (typeof(Vector256), typeof(Vector256<float>), typeof(Vector256<int>)),
            _ => (typeof(Vector128), typeof(Vector128<float>), typeof(Vector128<int>)),
        };
    }

    public Type Floats { get; }

    public int Bytes { get; }

    /// <summary>Replaces the address on the stack by the float there, in every lane.</summary>
    public void Broadcast()
    {
        code.Emit(OpCodes.Ldind_R4);
        Call(functions.GetMethod(nameof(Vector128.Create), 0, [typeof(float)]));
    }

    /// <summary>Leaves the value on the stack.</summary>
    /// <param name="push">Puts an operand there, as floats.</param>
    public void Operate(LaneValue value, Action<LaneValue> push)
    {
        var isOnIntegers = value.Operation is LaneOperation.AddBits or LaneOperation.MultiplyBits or LaneOperation.BitsToNumber
            or LaneOperation.ShiftLeft or LaneOperation.ShiftRight;
        foreach (var (index, operand) in value.Operands.Index())
        {
            push(operand);
            if (isOnIntegers)
            {
                CallGeneric(nameof(Vector128.AsInt32), typeof(float));
            }
            else if (value.Operation == LaneOperation.IfLess && index == 1)
            {
                CallGeneric(nameof(Vector128.LessThan), typeof(float));
            }
        }

        Finish(value, isOnIntegers);
    }

    private static string OperatorOf(LaneOperation operation) => operation switch
    {
        LaneOperation.Add or LaneOperation.AddBits => "op_Addition",
        LaneOperation.Subtract => "op_Subtraction",
        LaneOperation.Multiply or LaneOperation.MultiplyBits => "op_Multiply",
        LaneOperation.Divide => "op_Division",
        LaneOperation.And => "op_BitwiseAnd",
        LaneOperation.Xor => "op_ExclusiveOr",
        LaneOperation.ShiftLeft => "op_LeftShift",
        LaneOperation.ShiftRight => "op_UnsignedRightShift",
        _ => throw new ArgumentOutOfRangeException(nameof(operation), operation, "This is no operator."),
    };

    private void Finish(LaneValue value, bool isOnIntegers)
    {
        switch (value.Operation)
        {
            case LaneOperation.MultiplyAdd:
                Call(functions.GetMethod(nameof(Vector128.MultiplyAddEstimate), [Floats, Floats, Floats]));
                break;
            case LaneOperation.IfLess:
                CallGeneric(nameof(Vector128.ConditionalSelect), typeof(float));
                break;
            case LaneOperation.Sqrt:
                CallGeneric(nameof(Vector128.Sqrt), typeof(float));
                break;
            case LaneOperation.BitsToNumber:
                Call(functions.GetMethod(nameof(Vector128.ConvertToSingle), [integers]));
                break;
            case LaneOperation.ShiftLeft or LaneOperation.ShiftRight:
                code.Emit(OpCodes.Ldc_I4, value.Number);
                Call(integers.GetMethod(OperatorOf(value.Operation), [integers, typeof(int)]));
                CallGeneric(nameof(Vector128.AsSingle), typeof(int));
                break;
            case var operation when isOnIntegers:
                Call(integers.GetMethod(OperatorOf(operation), [integers, integers]));
                CallGeneric(nameof(Vector128.AsSingle), typeof(int));
                break;
            default:
                Call(Floats.GetMethod(OperatorOf(value.Operation), [Floats, Floats]));
                break;
        }
    }

    private void CallGeneric(string name, Type element) =>
        Call(functions.GetMember(name).OfType<MethodInfo>().Single(method => method.IsGenericMethod).MakeGenericMethod(element));

    private void Call(MethodInfo? method) => code.Emit(OpCodes.Call, method ?? throw new MissingMethodException());
}
