using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Heights;

/// <summary>
/// The plots that a set of height curves is fitted on. A large project takes those whose names hash lowest, which is a random sample
/// that a new plot seldom enters. So most new plots move no curve, and what was worked out for the other plots stays good.
/// </summary>
internal sealed class CurvePlots
{
    private const int PerCampaign = 500;
    private const int PerStratum = 100;
    private const int PerSpecies = 50;

    /// <param name="plots">In the order of their names, each with its visits oldest first.</param>
    public CurvePlots(IReadOnlyList<List<Visit>> plots, Func<Visit, string?> stratumOf, EquationCatalog equations)
    {
        Dictionary<Panel, int> panels = [];
        Dictionary<string, int> plotsOfSpecies = [];
        var chosen = new (PlotHeights? Plot, bool IsCore, List<string> Species, bool HasOdd)[plots.Count];
        var salt = default(RandomKey).Then("height curves");
        foreach (var index in Enumerable.Range(0, plots.Count).OrderBy(index => salt.Then(plots[index][0].Plot).Bits))
        {
            var visits = plots[index];
            var measured = new MeasuredHeights(equations);
            var isCore = false;
            for (var visit = 0; visit < visits.Count; visit++)
            {
                var panel = new Panel(visit > 0 ? visits[visit - 1].Campaign : null, visits[visit].Campaign, measured.Add(visits[visit]));
                isCore |= Counted(panels, panel) <= PerCampaign;
                isCore |= Counted(panels, panel with { Stratum = stratumOf(visits[visit]) ?? "" }) <= PerStratum;
            }

            var rare = measured.Species.FindAll(species => Counted(plotsOfSpecies, species) <= PerSpecies);
            var isRead = isCore || rare.Count > 0 || measured.HasOdd;
            chosen[index] = (isRead ? new PlotHeights(visits, stratumOf) : null, isCore, rare, measured.HasOdd);
        }

        Core = [.. chosen.Where(each => each.IsCore).Select(each => each.Plot!)];
        ForRareSpecies = [.. chosen.Where(each => !each.IsCore && each.Species.Count > 0).Select(each => (each.Plot!, each.Species))];
        WithOddHeights = [.. chosen.Where(each => each.HasOdd).Select(each => each.Plot!)];
    }

    /// <summary>All their heights serve, and they alone set the levels of strata and the rise between campaigns.</summary>
    public List<PlotHeights> Core { get; }

    /// <summary>Further plots, each for the species that the core has too few plots of.</summary>
    public List<(PlotHeights Plot, List<string> Species)> ForRareSpecies { get; }

    /// <summary>Chosen or not.</summary>
    public List<PlotHeights> WithOddHeights { get; }

    private static int Counted<T>(Dictionary<T, int> counts, T key)
        where T : notnull => ++CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _);

    /// <summary>Visits that are alike for the curves. With no stratum, it is those of all strata.</summary>
    private readonly record struct Panel(string? Earlier, string Campaign, bool HasHeights, string? Stratum = null);

    /// <summary>A quick look at one plot's measured heights. It is taken of every plot, in every estimate.</summary>
    private sealed class MeasuredHeights(EquationCatalog equations)
    {
        public List<string> Species { get; } = [];

        public bool HasOdd { get; private set; }

        /// <returns>Whether the visit has any.</returns>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Add(Visit visit)
        {
            string? written = null;
            for (var index = 0; index < visit.Trees.Count; index++)
            {
                if (visit.Trees[index] is not { Status: TreeStatus.Live, HeightM: > 0 and var heightM } tree)
                {
                    continue;
                }

                HasOdd |= HeightLimits.IsOdd(tree.DbhCm, heightM);
                if (tree.Species != written && equations.For(written = tree.Species).Name is var name && !Species.Contains(name))
                {
                    Species.Add(name);
                }
            }

            return written is not null;
        }
    }
}
