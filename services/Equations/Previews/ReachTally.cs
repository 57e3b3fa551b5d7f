using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Stands;
using ForestCarbon.Forestry.Tracing;

namespace ForestCarbon.Equations.Previews;

/// <summary>Sets what serves each tree, log and stand beside what would serve it with a draft, and adds the differences up.</summary>
/// <param name="couldServe">Whether the draft is meant for a species, as the crew wrote it.</param>
internal sealed class ReachTally(Equation draft, Func<string, bool> couldServe)
{
    private readonly EquationKey key = new(Origin.Project, draft.Id);
    private readonly Dictionary<(string Role, Serving? From, Serving? To), (int Rows, double? Before, double? After)> changes = [];
    private readonly Dictionary<string, int> species = [];
    private int stands;
    private int logs;
    private int outOfRange;
    private int projectTrees;

    /// <summary>What would serve in the draft's role on trees that it is meant for.</summary>
    public HashSet<EquationKey> Rivals { get; } = [];

    /// <summary>Whether any tree would weigh otherwise.</summary>
    public bool MovesMass { get; private set; }

    /// <param name="before">Null if the visit is held now.</param>
    public void Add(VisitEstimate? before, VisitEstimate after)
    {
        foreach (var (index, tree) in after.Trees.Index().Where(each => each.Item.Recipe.Main is not null))
        {
            projectTrees++;
            Add(before?.Trees[index], tree);
        }

        foreach (var (index, log) in (after.Logs ?? []).Index())
        {
            var earlier = before?.Logs?[index] is { } known ? EquationRoles.Of(known) : [];
            logs += Compare([.. earlier], [.. EquationRoles.Of(log)]) is null ? 0 : 1;
        }
    }

    public void Add(StandEstimate? before, StandEstimate after) =>
        stands += Compare(before is null ? [] : [.. EquationRoles.Of(before)], [.. EquationRoles.Of(after)]) is null ? 0 : 1;

    public Reach Total() => new()
    {
        Trees = species.Values.Sum(),
        Stands = stands,
        Logs = logs,
        OutOfRange = outOfRange,
        ProjectTrees = projectTrees,
        Species = [.. species.Select(each => new SpeciesCount(each.Key, each.Value)).OrderByDescending(each => each.Trees)],
        Changes =
        [
            .. from change in changes
               let sums = change.Value
               orderby change.Key.Role != draft.Response, change.Key.Role, sums.Rows descending
               select new Replacement(
                   change.Key.Role, change.Key.From, change.Key.To, sums.Rows, sums.Before / sums.Rows, sums.After / sums.Rows),
        ],
    };

    private void Add(TreeEstimate? before, TreeEstimate after)
    {
        MovesMass |= (before?.AbovegroundKg, before?.RootsKg) != (after.AbovegroundKg, after.RootsKg);
        List<EquationRole> roles = [.. EquationRoles.Of(after)];
        if (Compare(before is null ? [] : [.. EquationRoles.Of(before)], roles) is { } served)
        {
            species[after.Species] = species.GetValueOrDefault(after.Species) + 1;
            outOfRange += served.Equation.Equation.Holds(after.Size) ? 0 : 1;
        }
        else if (couldServe(after.Tree.Species))
        {
            Rivals.UnionWith(roles.Where(role => role.Role == draft.Response).Select(role => role.Equation.Key));
        }
    }

    /// <returns>The draft's role, if it has one.</returns>
    private EquationRole? Compare(List<EquationRole> before, List<EquationRole> after)
    {
        foreach (var role in before.Concat(after).Select(each => each.Role).Distinct())
        {
            var old = before.Find(each => each.Role == role);
            var now = after.Find(each => each.Role == role);
            if (old?.Equation.Key != now?.Equation.Key || now?.Equation.Key == key)
            {
                var change = (role, old is null ? null : Serving.Of(old.Equation), now is null ? null : Serving.Of(now.Equation));
                var sums = changes.GetValueOrDefault(change, (0, 0, 0));
                changes[change] = (sums.Rows + 1, sums.Before + old?.Value, sums.After + now?.Value);
            }
        }

        return after.Find(each => each.Equation.Key == key);
    }
}
