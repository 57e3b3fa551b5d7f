using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Tests.Uncertainty;

public class CompiledLoopTests
{
    private const int Lanes = 3 * LoopCompiler.Stride;

    private static readonly float[] Awkward =
        [0, -0f, -1, 88.5f, -87.5f, 1e-40f, float.MaxValue, float.NaN, float.PositiveInfinity, float.NegativeInfinity];

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void A_compiled_loop_gives_the_bits_of_the_steps_run_one_by_one(int bits)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var stepwise = Run(Kernels.Of(bits), seed, steps: 14);
            var compiled = Run(Kernels.Of(bits, compilesAfterLanes: 0), seed, steps: 14);

            Assert.Equal((false, true), (stepwise.IsCompiled, compiled.IsCompiled));
            Assert.Equal(stepwise.Bits, compiled.Bits);
            Assert.Contains(compiled.Bits, value => value is not null);
        }
    }

    [Fact]
    public void A_sequence_too_long_to_compile_is_run_step_by_step()
    {
        var tried = Run(Kernels.Of(256, compilesAfterLanes: 0), seed: 1, steps: 2000);

        Assert.False(tried.IsCompiled);
        Assert.Equal(Run(Kernels.Of(256), seed: 1, steps: 2000).Bits, tried.Bits);
    }

    [Fact]
    public void A_compiled_loop_refuses_rows_that_are_too_short()
    {
        var row = new Row(LoopCompiler.Stride);
        RowStep[] steps = [new(Step.Exp, row, row, row, row)];
        var sequence = new StepSequence(Kernels.Of(256, compilesAfterLanes: 0), steps, new HashSet<Row> { row });

        Assert.Throws<ArgumentOutOfRangeException>(() => sequence.Run(Lanes));
    }

    // Results overwrite rows that are read, as they do in a tree's program. Every NaN counts as the same.
    private static (bool IsCompiled, List<int?> Bits) Run(Kernel kernel, int seed, int steps)
    {
        var random = new Random(seed);
        Row[] rows = [.. Enumerable.Range(0, 5).Select(_ => Filled(random))];
        Row[] operands = [.. rows, Row.Uniform(0.7f), Row.Uniform(-2)];
        Row Any(Row[] some) => some[random.Next(some.Length)];
        var kinds = Enum.GetValues<Step>();
        RowStep[] program = [.. Enumerable.Range(0, steps)
            .Select(index => new RowStep(kinds[(seed + index) % kinds.Length], Any(rows), Any(rows), Any(operands), Any(operands)))];
        var sequence = new StepSequence(kernel, program, rows[..4].ToHashSet());

        sequence.Run(Lanes, firstLane: LoopCompiler.Stride);
        sequence.Run(LoopCompiler.Stride);

        var values = rows[..4].SelectMany(row => row.Span.ToArray());
        return (sequence.IsCompiled, [.. values.Select(value => float.IsNaN(value) ? (int?)null : BitConverter.SingleToInt32Bits(value))]);
    }

    private static Row Filled(Random random)
    {
        var row = new Row(Lanes);
        for (var lane = 0; lane < Lanes; lane++)
        {
            row.Span[lane] = random.Next(6) == 0 ? Awkward[random.Next(Awkward.Length)] : 3 * random.NextSingle();
        }

        return row;
    }
}
