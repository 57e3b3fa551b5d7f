using System.Runtime.CompilerServices;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Heights;

/// <summary>The campaigns that share their height curves, and the species that need one.</summary>
internal sealed class CampaignCurves
{
    private static readonly Variable[] Diameters = [Variable.Dbh, Variable.D05];

    private readonly HashSet<(string Species, Variable Diameter)> lackingHeights = [];
    private readonly HashSet<(string Written, bool HasDbh)> noted = [];
    private readonly EquationCatalog equations;

    /// <param name="campaigns">Oldest first.</param>
    public CampaignCurves(IReadOnlyList<string> campaigns, IEnumerable<Visit> visits, EquationCatalog equations)
    {
        Campaigns = campaigns;
        this.equations = equations;
        foreach (var visit in visits)
        {
            NoteNeeds(visit.Trees);
        }
    }

    public IReadOnlyList<string> Campaigns { get; }

    public bool IsNeeded => lackingHeights.Count > 0;

    public static Candidate? OwnCurve(SpeciesEquations species, in TreeSize size) =>
        species.Choose(Responses.Height, size) is { Origin: Origin.Project } own ? own : null;

    /// <param name="measured">Live trees, each with the height to fit.</param>
    public IEnumerable<FittedCurve> Fit(IReadOnlyList<(Tree Tree, double HeightM)> measured, HeightModel model, List<Problem> problems)
    {
        var label = Campaigns.Count == 1 ? Campaigns[0] : $"{Campaigns[0]} to {Campaigns[^1]}";
        List<FittedCurve> curves = [];
        foreach (var diameter in Diameters)
        {
            var inNeed = lackingHeights.Where(need => need.Diameter == diameter).Select(need => need.Species).ToList();

            // An inventory of diameters alone is common, and its equations need no heights.
            if (inNeed.Count == 0 || Samples(measured, diameter) is not { Count: > 0 } samples)
            {
                continue;
            }

            var fitted = HeightCurves.Fit(samples, inNeed, label, diameter, model);
            problems.AddRange(fitted.Problems.Select(problem => problem with { Campaign = Campaigns[^1] }));
            curves.AddRange(Campaigns.SelectMany(
                _ => fitted.BySpecies, (campaign, curve) => new FittedCurve(curve.Key, campaign, diameter, curve.Value.Definition)));
        }

        return curves;
    }

    // A plain loop, because it looks at every tree before any other core has work.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteNeeds(IReadOnlyList<Tree> trees)
    {
        (string? Written, bool HasDbh) last = default;
        for (var index = 0; index < trees.Count; index++)
        {
            if (trees[index] is not { HeightM: null, Stands: true } tree || PlotHeights.Diameter(tree) is null)
            {
                continue;
            }

            var need = (tree.Species, tree.DbhCm is not null);
            if (need == last || noted.Contains(need))
            {
                last = need;
            }
            else if (equations.For(tree.Species) is var species && OwnCurve(species, new TreeSize(tree.DbhCm, tree.D05Cm)) is null)
            {
                noted.Add(need);
                lackingHeights.Add((species.Name, tree.DbhCm is null ? Variable.D05 : Variable.Dbh));
            }
        }
    }

    private Dictionary<string, List<HeightSample>> Samples(IReadOnlyList<(Tree Tree, double HeightM)> measured, Variable diameter)
    {
        Dictionary<string, List<HeightSample>> samples = [];
        foreach (var (tree, heightM) in measured)
        {
            if ((diameter == Variable.Dbh ? tree.DbhCm : tree.D05Cm) is { } diameterCm)
            {
                var species = equations.For(tree.Species).Name;
                var list = samples.TryGetValue(species, out var known) ? known : samples[species] = [];
                list.Add(new HeightSample(diameterCm, heightM));
            }
        }

        return samples;
    }
}
