using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace ForestCarbon.Forestry.Vectors;

/// <summary>Works out the lanes from the first up to the count. That is at least one turn, and only whole turns.</summary>
internal delegate void CompiledLoop(Row[] rows, int count, int firstLane);

/// <summary>Writes one loop over the lanes of some rows, which works out traced values and stores them.</summary>
internal sealed class LoopCompiler
{
    /// <summary>The most lanes that one turn of a loop takes.</summary>
    public const int Stride = Copies * Row.Block;

    /// <summary>Each turn takes this many registers' worth side by side, so that no instruction need wait for the one before.</summary>
    private const int Copies = 3;

    /// <summary>The runtime keeps only about a thousand variables of a method in registers.</summary>
    private const int MostValues = 450;

    private static readonly MethodInfo ToRead = typeof(Row).GetMethod(nameof(Row.ToRead))!;

    private readonly ILGenerator code;
    private readonly VectorCode vectors;
    private readonly Row[] rows;
    private readonly LocalBuilder[] starts;
    private readonly LocalBuilder firstConstant;
    private readonly LocalBuilder offset;
    private readonly Dictionary<int, int> constants = [];
    private readonly Dictionary<(LaneValue Value, int Copy), LocalBuilder> variables = [];
    private readonly Dictionary<(LaneOperation, int Number), (LocalBuilder Variable, int Depth)> broadcasts = [];

    private LoopCompiler(ILGenerator code, int width, Row[] rows)
    {
        this.code = code;
        this.rows = rows;
        vectors = new VectorCode(code, width);
        starts = Array.ConvertAll(rows, _ => code.DeclareLocal(typeof(float).MakeByRefType()));
        firstConstant = code.DeclareLocal(typeof(float).MakeByRefType());
        offset = code.DeclareLocal(typeof(nint));
    }

    /// <summary>Null where compiling would not help.</summary>
    /// <param name="rows">The loop may be given any rows that are uniform where these are.</param>
    public static CompiledLoop? Compile(int width, Row[] rows, IReadOnlyList<(int Row, LaneValue Value)> results)
    {
        var values = InOrder(results.Select(result => result.Value));
        if (!RuntimeFeature.IsDynamicCodeCompiled || values.Count > MostValues)
        {
            return null;
        }

        Type[] parameters = [typeof(Row), typeof(Row[]), typeof(int), typeof(int)];
        var method = new DynamicMethod("DrawLoop", returnType: null, parameters, typeof(Row).Module, skipVisibility: true);
        var compiler = new LoopCompiler(method.GetILGenerator(), width, rows);
        compiler.Write(values, results);
        return method.CreateDelegate<CompiledLoop>(compiler.RowOfConstants());
    }

    // By depth, which interleaves the chains that do not wait for each other. Constants and loads are written where they are used.
    private static List<LaneValue> InOrder(IEnumerable<LaneValue> results)
    {
        List<LaneValue> found = [];
        HashSet<LaneValue> seen = [];
        Queue<LaneValue> waiting = new(results);
        while (waiting.TryDequeue(out var value))
        {
            if (value.Depth > 0 && seen.Add(value))
            {
                found.Add(value);
                Array.ForEach(value.Operands, waiting.Enqueue);
            }
        }

        return [.. found.OrderBy(value => value.Depth)];
    }

    private void Write(List<LaneValue> values, IReadOnlyList<(int Row, LaneValue Value)> results)
    {
        FindStarts();
        PushBytes(OpCodes.Ldarg_3);
        code.Emit(OpCodes.Stloc, offset);
        var turn = code.DefineLabel();
        code.MarkLabel(turn);
        values.ForEach(WorkOut);

        // Last of all, because a result may take the place of a row that is read.
        foreach (var (row, value) in results)
        {
            Store(row, value);
        }

        code.Emit(OpCodes.Ldloc, offset);
        code.Emit(OpCodes.Ldc_I4, Copies * vectors.Bytes);
        code.Emit(OpCodes.Add);
        code.Emit(OpCodes.Stloc, offset);
        code.Emit(OpCodes.Ldloc, offset);
        PushBytes(OpCodes.Ldarg_2);
        code.Emit(OpCodes.Blt, turn);
        code.Emit(OpCodes.Ret);
    }

    private void PushBytes(OpCode pushLanes)
    {
        code.Emit(pushLanes);
        code.Emit(OpCodes.Ldc_I4, sizeof(float));
        code.Emit(OpCodes.Mul);
        code.Emit(OpCodes.Conv_I);
    }

    // Read from memory. Written into the code, they would be given registers, and leave too few for the work.
    private Row RowOfConstants()
    {
        var row = new Row(constants.Count);
        foreach (var (bits, place) in constants)
        {
            row.Span[place] = BitConverter.Int32BitsToSingle(bits);
        }

        return row;
    }

    private void FindStarts()
    {
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldc_I4_0);
        code.Emit(OpCodes.Call, ToRead);
        code.Emit(OpCodes.Stloc, firstConstant);
        for (var row = 0; row < rows.Length; row++)
        {
            code.Emit(OpCodes.Ldarg_1);
            code.Emit(OpCodes.Ldc_I4, row);
            code.Emit(OpCodes.Ldelem_Ref);
            code.Emit(OpCodes.Ldarg_2);
            code.Emit(OpCodes.Call, ToRead);
            code.Emit(OpCodes.Stloc, starts[row]);
        }
    }

    private bool IsUniform(LaneValue value) =>
        value.Operation == LaneOperation.Constant || (value.Operation == LaneOperation.Load && rows[value.Number].IsUniform);

    // Once for all the chains at one depth, because the processor does fewer loads at a time than it does arithmetic.
    private void Broadcast(LaneValue uniform, int depth)
    {
        var key = (uniform.Operation, uniform.Number);
        if (broadcasts.TryGetValue(key, out var known) && known.Depth == depth)
        {
            return;
        }

        if (uniform.Operation == LaneOperation.Constant)
        {
            constants.TryAdd(uniform.Number, constants.Count);
            code.Emit(OpCodes.Ldloc, firstConstant);
            code.Emit(OpCodes.Ldc_I4, constants[uniform.Number] * sizeof(float));
            code.Emit(OpCodes.Add);
        }
        else
        {
            code.Emit(OpCodes.Ldloc, starts[uniform.Number]);
        }

        vectors.Broadcast();
        broadcasts[key] = (known.Variable ?? code.DeclareLocal(vectors.Floats), depth);
        code.Emit(OpCodes.Stloc, broadcasts[key].Variable);
    }

    private void WorkOut(LaneValue value)
    {
        foreach (var operand in value.Operands.Where(IsUniform))
        {
            Broadcast(operand, value.Depth);
        }

        for (var copy = 0; copy < Copies; copy++)
        {
            vectors.Operate(value, operand => Push(operand, copy));
            variables[(value, copy)] = code.DeclareLocal(vectors.Floats);
            code.Emit(OpCodes.Stloc, variables[(value, copy)]);
        }
    }

    private void Store(int row, LaneValue value)
    {
        for (var copy = 0; copy < Copies; copy++)
        {
            PushAddress(row, copy);
            Push(value, copy);
            code.Emit(OpCodes.Stobj, vectors.Floats);
        }
    }

    private void Push(LaneValue value, int copy)
    {
        switch (value.Operation)
        {
            case var operation when IsUniform(value):
                code.Emit(OpCodes.Ldloc, broadcasts[(operation, value.Number)].Variable);
                break;
            case LaneOperation.Load:
                PushAddress(value.Number, copy);
                code.Emit(OpCodes.Ldobj, vectors.Floats);
                break;
            default:
                code.Emit(OpCodes.Ldloc, variables[(value, copy)]);
                break;
        }
    }

    private void PushAddress(int row, int copy)
    {
        code.Emit(OpCodes.Ldloc, starts[row]);
        code.Emit(OpCodes.Ldloc, offset);
        code.Emit(OpCodes.Add);
        code.Emit(OpCodes.Ldc_I4, copy * vectors.Bytes);
        code.Emit(OpCodes.Add);
    }
}
