using System.Collections.Concurrent;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Pools;
using ForestCarbon.Forestry.Uncertainty.ErrorModel;

namespace ForestCarbon.Forestry.Uncertainty.Programs;

/// <summary>The programs of one estimate, compiled when a kind of tree is first met. All threads share them.</summary>
internal sealed class TreePrograms(Method method, DrawSettings settings)
{
    private readonly ConcurrentDictionary<TreeKind, Lazy<TreeProgram>> programs = new();
    private readonly ConcurrentDictionary<LogRecipe, Lazy<TreeProgram>> ofLogs = new();

    public DrawSettings Settings { get; } = settings;

    public TreeProgram For(TreeKind kind) =>
        programs.GetOrAdd(kind, _ => new(() => new TreeProgram(new TreeModel(kind, method.MeasurementSd ?? new()), Settings))).Value;

    public TreeProgram For(LogRecipe recipe) => ofLogs.GetOrAdd(recipe, _ => new(() => Compile(new LogModel(recipe)))).Value;

    private TreeProgram Compile(LogModel model) => new(model.Graph, model.Outputs, Settings);
}
