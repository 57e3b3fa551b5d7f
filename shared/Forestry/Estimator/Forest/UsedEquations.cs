using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>Every version that served in an estimate, with how many trees and stands it served.</summary>
internal sealed record UsedEquations(IReadOnlyList<EquationUse> All)
{
    public IReadOnlyList<EquationUse> Factors => [.. All.Where(use => Responses.IsMethodFactor(use.Definition.Response))];

    public IReadOnlyList<EquationUse> HeightCurves => [.. All.Where(use => use.Origin == Origin.Fitted)];

    public IReadOnlyList<EquationUse> Equations =>
        [.. All.Where(use => use.Origin != Origin.Fitted && !Responses.IsMethodFactor(use.Definition.Response))];

    public static UsedEquations Of(ForestSample forest) => new([.. forest.Equations
        .GroupBy(tally => tally.Key)
        .Select(tallies =>
        {
            var equation = forest.Plan.EquationOf(tallies.Key);
            var definition = equation.Definition;
            return new EquationUse(
                definition.Id,
                definition.Version,
                equation.Hash,
                tallies.Sum(tally => tally.Trees),
                tallies.Key.Origin,
                definition)
            {
                OutOfRange = tallies.Sum(tally => tally.OutOfRange),
                Stands = tallies.Sum(tally => tally.Stands),
                Logs = tallies.Sum(tally => tally.Logs) is > 0 and var logs ? logs : null,
            };
        })
        .OrderBy(use => use.Id, StringComparer.Ordinal)
        .ThenBy(use => use.Origin)]);
}
