using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Stands;

namespace ForestCarbon.Equations.Previews;

/// <summary>Tries drafts on a project, by weighing its trees as the estimate does, with and without each. It does no I/O.</summary>
internal sealed class ProjectTrial(EstimateInputs project, CancellationToken cancel)
{
    private readonly EstimateInputs inputs = project with { Method = project.Method with { Draws = 0 } };
    private readonly HashSet<string> species = project.Inventory.SpeciesAsWritten();

    /// <summary>What serves now.</summary>
    public EquationCatalog Catalog => field ??= CatalogOf(inputs);

    private SettledForest Now => field ??= SettledForest.Of(inputs, cancel);

    /// <exception cref="InputRefusedException">The project cannot be estimated, whatever its equations.</exception>
    public Reach ReachOf(Equation draft)
    {
        if (inputs.Method.Pin?.GetValueOrDefault(draft.Id, draft.Version) is { } pinned && pinned != draft.Version)
        {
            return new Reach { WhyNone = $"The method keeps this equation at version {pinned}." };
        }

        var changed = inputs with { Equations = [.. inputs.Equations.Where(other => other.Id != draft.Id), draft] };
        var catalog = CatalogOf(changed);
        var key = new EquationKey(Origin.Project, draft.Id);
        var meantFor = species.Where(name => catalog.For(name).All(draft.Response).Any(each => each.Key == key)).ToHashSet();
        var whyNone = Unserved.Beforehand(draft, catalog, species.Count > 0, meantFor.Count > 0);

        // Even a version that serves nothing takes its predecessor out of service.
        if (whyNone is not null && inputs.Equations.All(other => other.Id != draft.Id))
        {
            return new Reach { WhyNone = whyNone };
        }

        var then = SettledForest.Of(changed, cancel);
        var tally = new ReachTally(draft, meantFor.Contains);
        Weigh(then, tally);
        var reach = tally.Total();
        var serves = reach.Trees + reach.Stands + reach.Logs > 0;
        var isInCarbon = draft.Response switch
        {
            Responses.Volume => inputs.Method.Route.RestsOnVolume(),
            Responses.Height => tally.MovesMass,
            _ => true,
        };
        return reach with
        {
            BearsOnCarbon = (isInCarbon && reach.Changes.Count > 0) || !Now.Held.ToHashSet().SetEquals(then.Held),
            VisitsFreed = Now.Held.Except(then.Held).Count(),
            VisitsHeld = then.Held.Except(Now.Held).Count(),
            WhyNone = serves ? null : whyNone ?? Unserved.AfterWeighing(draft, inputs.Method, tally.Rivals),
        };
    }

    private static EquationCatalog CatalogOf(EstimateInputs inputs)
    {
        var setting = ProjectSetting.Of(inputs.Method, inputs.Inventory, inputs.Edition);
        return new EquationCatalog(inputs.Method, inputs.Equations, inputs.Library, inputs.Edition, setting);
    }

    private void Weigh(SettledForest then, ReachTally tally)
    {
        var countedNow = Now.Counted.Inventory.Visits.ToLookup(visit => visit.Plot);
        foreach (var plot in then.Counted.Inventory.Visits.GroupBy(visit => visit.Plot))
        {
            cancel.ThrowIfCancellationRequested();
            var before = countedNow.Contains(plot.Key) ? PlotEstimate.Of(Now.Forest.Plan, countedNow[plot.Key]).Visits : [];
            foreach (var visit in PlotEstimate.Of(then.Forest.Plan, plot).Visits)
            {
                tally.Add(before.FirstOrDefault(earlier => earlier.Visit.Campaign == visit.Visit.Campaign), visit);
            }
        }

        foreach (var stand in inputs.Inventory.Stands)
        {
            if (StandEstimate.Of(stand, then.Forest.Plan.Equations, []) is { } after)
            {
                tally.Add(StandEstimate.Of(stand, Now.Forest.Plan.Equations, []), after);
            }
        }
    }
}
