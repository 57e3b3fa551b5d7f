using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Uncertainty;

/// <summary>
/// The cells that one visit's draws are added to: its own, and one for each of its domains. A regression's weights are known only
/// once all plots are in, but they are linear in the covariates, so each of those has a cell too.
/// </summary>
internal sealed class VisitCells(DrawsByCell cells, Observation visit)
{
    private readonly List<(CellDraws Draws, double Weight)> targets =
    [
        .. from domain in (visit.Visit.Domains ?? []).Prepend<string?>(null)
           from term in (visit.Covariates ?? []).Cast<CovariateTerm?>().Prepend(null)
           let key = visit.Cell with { Domain = domain, Term = term?.Name }
           select (cells.Of(key), term?.Value ?? 1),
    ];

    public void Add(Measure measure, ReadOnlySpan<double> values)
    {
        foreach (var (draws, weight) in targets)
        {
            draws.Add(measure, values, weight);
        }
    }

    public void AddStock(Slopes slopes) => targets.ForEach(target => target.Draws.Stock.Add(slopes, target.Weight));

    public void AddChange(Slopes slopes) => targets.ForEach(target => target.Draws.Change.Add(slopes, target.Weight));
}
