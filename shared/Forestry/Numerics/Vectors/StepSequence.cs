using System.Collections.Concurrent;

namespace ForestCarbon.Forestry.Vectors;

internal sealed record RowStep(Step Step, Row Result, Row First, Row Second, Row Third);

/// <summary>
/// Steps that are run again and again on the same rows. At first each is a loop of its own. Those that are run often are compiled
/// into one loop, which keeps their values in registers and gives the same bits.
/// </summary>
internal sealed class StepSequence
{
    private const int MostShapes = 1000;

    // Species differ in their numbers and seldom in their formulas, so many sequences share one loop.
    private static readonly ConcurrentDictionary<string, SharedLoop> LoopsByShape = new();

    private readonly Kernel kernel;
    private readonly RowStep[] steps;
    private readonly List<Row> results;
    private readonly Row[] rows;
    private readonly SharedLoop shared;

    /// <param name="kept">The rows that are read afterwards. What the others then hold is not defined.</param>
    public StepSequence(Kernel kernel, RowStep[] steps, IReadOnlySet<Row> kept)
    {
        if (Array.Exists(steps, step => step.Result.IsUniform))
        {
            throw new ArgumentException("A uniform row has no room for a step's result.", nameof(steps));
        }

        this.kernel = kernel;
        this.steps = steps;
        results = [.. steps.Select(step => step.Result).Where(kept.Contains).Distinct()];
        rows = [.. steps.SelectMany(RowsOf).Distinct()];
        if (LoopsByShape.Count > MostShapes)
        {
            LoopsByShape.Clear();
        }

        shared = LoopsByShape.GetOrAdd(Shape(), _ => new SharedLoop());
    }

    public bool IsCompiled => shared.Loop is not null;

    /// <summary>Works out the lanes from the first up to the count.</summary>
    public void Run(int count, int firstLane = 0)
    {
        // A compiled loop checks its rows' lengths once, and then takes whole turns.
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)firstLane, (uint)Math.Max(0, count));
        ArgumentOutOfRangeException.ThrowIfNotEqual((count % LoopCompiler.Stride) + (firstLane % LoopCompiler.Stride), 0);
        if ((shared.Loop ?? CompileIfDue(count - firstLane)) is { } loop)
        {
            loop(rows, count, firstLane);
            return;
        }

        foreach (var step in steps)
        {
            kernel.Apply(step.Step, step.Result, step.First, step.Second, step.Third, count, firstLane);
        }
    }

    private static Row[] RowsOf(RowStep step) => [step.Result, step.First, step.Second, step.Third];

    private string Shape()
    {
        string Names(IEnumerable<Row> some) => string.Join(',', some.Select(row => $"{NumberOf(row)}{(row.IsUniform ? "u" : "")}"));
        var work = string.Join(' ', steps.Select(step => $"{step.Step}:{Names(RowsOf(step))}"));
        return $"{kernel.Width} {kernel.CompilesAfterLanes} {work} {Names(results)}";
    }

    private int NumberOf(Row row) => Array.IndexOf(rows, row);

    // Only the thread that passes the mark compiles. The others go on step by step meanwhile.
    private CompiledLoop? CompileIfDue(int count)
    {
        var lanesBefore = Interlocked.Add(ref shared.LanesRun, count) - count;
        if (lanesBefore > kernel.CompilesAfterLanes || lanesBefore + count <= kernel.CompilesAfterLanes)
        {
            return null;
        }

        var values = rows.ToDictionary(row => row, row => TracedLanes.OfRow(NumberOf(row)));
        foreach (var step in steps)
        {
            values[step.Result] = FastMath<TracedLanes>.Apply(step.Step, values[step.First], values[step.Second], values[step.Third]);
        }

        return shared.Loop = LoopCompiler.Compile(kernel.Width, rows, results.ConvertAll(row => (NumberOf(row), values[row].Value)));
    }

    private sealed class SharedLoop
    {
        internal long LanesRun;

        public CompiledLoop? Loop { get; set; }
    }
}
