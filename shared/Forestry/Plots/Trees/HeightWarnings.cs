using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Heights;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Plots;

/// <summary>Says where a visit's trees were weighed with a height that nobody measured, and that may be wrong.</summary>
internal static class HeightWarnings
{
    public static IEnumerable<Problem> Of(Visit visit, TreeEstimate[] trees)
    {
        var odd = Array.FindAll(trees, HasOddModelledHeight);
        if (First(odd) is { } tree)
        {
            var example = Invariant($"{tree.Size.Height:0.#} m at {tree.Size.Dbh:0.#} cm");
            var message = $"On plot {visit.Plot}, the modelled height of {Wording.Count(odd.Length, "tree")} is hard to believe, such as "
                + $"{example}. Check the measured heights that it comes from, and their unit.";
            yield return Problem.Warning("odd_height", message).At(tree.Tree.Source, "height_m");
        }

        var unmarked = Array.FindAll(trees, each => each is { Break.MassShare: < 1, Tree: { Broken: null, HeightM: not null } });
        if (First(unmarked) is { } shorter)
        {
            var message = $"On plot {visit.Plot}, {Wording.Count(unmarked.Length, "tree")} far shorter than before or than the diameter "
                + "implies counted as snapped, with only the stem below the break. Mend the height, or set broken to yes or no.";
            yield return Problem.Warning("stem_snapped", message).At(shorter.Tree.Source, "height_m");
        }

        if (First(trees.Where(each => each is { Break.MassShare: < 1, Tree: { Broken: true, HeightM: null } })) is { } unmeasured)
        {
            var message = $"A broken tree on plot {visit.Plot} has no height, so its break is taken as last measured, or else as "
                + "halfway up. Give the height of the break.";
            yield return Problem.Warning("break_unmeasured", message).At(unmeasured.Tree.Source, "height_m");
        }
    }

    // A tree's own odd height was warned of where it was measured.
    private static bool HasOddModelledHeight(TreeEstimate tree) =>
        tree is { Recipe: { HeightCurve: not null, Main: { } main }, HeightBasis: not { IsOwn: true } }
        && main.Uses(Variable.Height)
        && HeightLimits.IsOdd(tree.Size.Dbh, tree.Size.Height!.Value + 1e-9);

    private static TreeEstimate? First(IEnumerable<TreeEstimate> trees) => trees.MinBy(tree => tree.Tree.Source?.Line);
}
