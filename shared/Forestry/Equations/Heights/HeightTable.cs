using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Heights;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>The height curve for each species and campaign that has trees with no measured height.</summary>
public sealed class HeightTable
{
    private readonly Dictionary<(string Species, string Campaign, Variable Diameter), Candidate> fitted = [];
    private readonly EquationCatalog equations;
    private readonly HeightModel model;

    internal HeightTable(IEnumerable<FittedCurve> curves, EquationCatalog equations, HeightModel model)
    {
        this.equations = equations;
        this.model = model;
        foreach (var served in curves.GroupBy(each => each.Curve.Id))
        {
            var curve = new Candidate(new CompiledEquation(served.First().Curve), Origin.Fitted, SpeciesMatch.Species);
            foreach (var (species, campaign, diameter, _) in served)
            {
                fitted[(species, campaign, diameter)] = curve;
            }
        }
    }

    /// <summary>Each curve once, however many species it serves.</summary>
    public IEnumerable<CompiledEquation> Curves => fitted.Values.Select(curve => curve.Equation).Distinct();

    public IReadOnlyList<Problem> Problems { get; internal init; } = [];

    internal HeightLevels Levels { get; init; } = HeightLevels.None;

    /// <summary>Of how heights were sampled. They matter only if some mass rests on a modelled height.</summary>
    internal IReadOnlyList<Problem> SampleWarnings { get; init; } = [];

    /// <summary>The project's own height equation, else a curve fitted to the measured heights, before any plot adjusts it.</summary>
    public Candidate? For(SpeciesEquations species, string campaign, in TreeSize size) => model == HeightModel.None
        ? null
        : CampaignCurves.OwnCurve(species, size)
            ?? fitted.GetValueOrDefault((species.Name, campaign, size.Dbh is null ? Variable.D05 : Variable.Dbh));

    internal PlotDepartures DeparturesOf(PlotHeights plot) =>
        new(plot, (visit, tree) => For(equations.For(tree.Species), visit.Campaign, new TreeSize(tree.DbhCm, tree.D05Cm)));

    /// <summary>The curves that could serve a tree of these visits, or that its measured height is held against.</summary>
    internal IEnumerable<FittedCurve> CurvesFor(IEnumerable<Visit> visits)
    {
        var followsHeights = equations.Edition.Rules.FollowsHeights;
        HashSet<(string Species, string Campaign)> inUse = [];
        foreach (var visit in fitted.Count == 0 ? [] : visits)
        {
            string? written = null;
            for (var index = 0; index < visit.Trees.Count; index++)
            {
                if (visit.Trees[index] is var tree && tree.Species != written && (followsHeights || tree.HeightM is null))
                {
                    inUse.Add((equations.For(written = tree.Species).Name, visit.Campaign));
                }
            }
        }

        return fitted
            .Where(each => inUse.Contains((each.Key.Species, each.Key.Campaign)))
            .Select(each => new FittedCurve(each.Key.Species, each.Key.Campaign, each.Key.Diameter, each.Value.Definition));
    }
}
