using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>Lays the design over the plots of one campaign or window: its strata, its clusters and its map.</summary>
/// <param name="areasAsOf">The campaign whose rows of the strata table hold.</param>
internal sealed class CampaignFrame(EstimationPlan plan, string name, string areasAsOf, IReadOnlyList<Observation> plots)
{
    private bool IsPostStratified => plan.Design == SamplingDesign.PostStratified;

    /// <exception cref="InputRefusedException">The means of the covariates cannot be had.</exception>
    public CampaignSample Sample(IReadOnlyList<StandSample> stands, bool usesMap = true)
    {
        // A new map moves land between post-strata, and none of it joins or leaves the inventory.
        var areaChanges = !plan.Rules.ChangeOnAreaHeld ? null : IsPostStratified ? [] : AreaChanges.Of(plan, plots, areasAsOf);
        var isRegressed = usesMap && plan.Covariates.Columns.Count > 0;
        var groups = Groups(stands, usesMap);
        var points = (isRegressed ? In(plan.Points) : []).ToLookup(StratumOf);
        var straddling = Straddling(groups, points);
        var numbered = straddling.Index().ToDictionary(unit => unit.Item, unit => unit.Index);
        PlotSample SampleOf(StratumGroup group)
        {
            var isControl = plan.Strata.IsControl(group.Name);
            var map = isRegressed && !isControl ? MapOf(group, [.. points[group.Name]], straddling) : null;
            return new PlotSample(group.Name, name, new StratumPlots(group.Plots, map))
            {
                Rows = group.Rows,
                GrossAreaHa = group.AreaHa,
                NetAreaHa = group.NetAreaHa,
                HeldAreaHa = areaChanges?.Find(change => change.Stratum == group.Name)?.HeldHa,
                PostStratumFactor = group.PostStratumFactor,
                Straddling = numbered,
                Control = group.Rows is [var row] ? row.Control : null,
                IsControl = isControl,
            };
        }

        List<StratumSample> strata = [.. groups.Select(SampleOf)
            .Concat<StratumSample>(stands)
            .OrderBy(stratum => CampaignOrder.SortKey(stratum.Name), StringComparer.Ordinal)];
        var covered = strata.Select(stratum => stratum.Name).Concat(groups.SelectMany(group => group.Rows, (_, row) => row.Name));
        return new CampaignSample(name, IsWindow: name != areasAsOf, strata, [.. WithAreaBesides(covered)])
        {
            AreaChanges = areaChanges,
            Domains = DomainsOf(strata),
            Unreached = In(plan.Unreached),
            WithoutMap = isRegressed || (usesMap && IsPostStratified) ? () => Sample(stands, usesMap: false) : null,
        };
    }

    private static HashSet<UnitName> Straddling(List<StratumGroup> groups, ILookup<string, SamplePoint> points) =>
    [
        .. groups
            .SelectMany(group => group.Plots.Where(plot => plot.Visit.Cluster is not null).Select(plot => plot.Unit)
                .Union(points[group.Name].Select(point => UnitName.Of(point.Cluster, point.Plot))))
            .CountBy(unit => unit)
            .Where(unit => unit.Value > 1)
            .Select(unit => unit.Key),
    ];

    private List<StratumGroup> Groups(IReadOnlyList<StandSample> stands, bool usesMap)
    {
        StratumGroup GroupOf(string stratum, IEnumerable<Observation> own) =>
            new(stratum, plan.Strata.At(stratum, areasAsOf) is { } row ? [row] : [], [.. own]);
        var sampled = plots.GroupBy(plot => plot.Visit.Stratum, GroupOf).ToList();
        if (!IsPostStratified)
        {
            return sampled;
        }

        var empty = WithAreaBesides(sampled.Select(group => group.Name).Concat(stands.Select(stand => stand.Name)));
        var all = PostStrata.Of([.. sampled, .. empty.Select(stratum => GroupOf(stratum, []))], mergesAll: !usesMap);
        return [.. all.Where(group => group.Plots.Count > 0)];
    }

    private IEnumerable<string> WithAreaBesides(IEnumerable<string> others) => plan.Strata.Names
        .Except(others, StringComparer.OrdinalIgnoreCase)
        .Where(stratum => plan.Strata.At(stratum, areasAsOf)?.AreaHa > 0);

    // Each place once, as of its latest row in these campaigns, and not where a field plot has taken its place.
    private List<SamplePoint> In(IReadOnlyList<SamplePoint> points)
    {
        if (points.Count == 0)
        {
            return [];
        }

        var campaigns = plots.Select(plot => plot.Visit.Campaign).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var measured = plots.Select(plot => plot.Visit.Plot).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. points
            .Where(point => (point.Campaign is null || campaigns.Contains(point.Campaign)) && !measured.Contains(point.Plot))
            .GroupBy(point => point.Plot, (_, rows) => rows.MaxBy(row => row.Campaign ?? "", CampaignOrder.Naturally)!)];
    }

    private string StratumOf(SamplePoint point)
    {
        var stratum = plan.Strata.Named(point.Stratum);
        var isLost = point.Stratum is null && plots.Count > 0 && plots.All(plot => plot.Visit.Stratum != stratum);
        return stratum is not null && !isLost ? stratum : throw new InputRefusedException(Problem
            .Error("unknown_stratum", $"Point {point.Plot} needs one of the plots' strata. Give it, or mend its name.")
            .At(point.Source, "stratum"));
    }

    private MapMeans MapOf(StratumGroup group, List<SamplePoint> points, HashSet<UnitName> straddling)
    {
        var row = group.Rows is [var only] ? only : null;
        if (MapMeans.Known(plan.Covariates, group.Plots, row) is { } known)
        {
            return known;
        }

        if (plan.Points.Count > 0)
        {
            return MapMeans.OfFirstPhase(plan.Covariates, group.Plots, points, straddling);
        }

        var lacking = group.Plots.SelectMany(plot => plot.Covariates!, (_, term) => term.Name).Where(term => row?.Columns?[term] is null);
        var message = $"The regression needs the mean over all of stratum {group.Name} of {Wording.Some([.. lacking.Distinct()])}. "
            + "Give each as a column of the strata table (for a class, its share from 0 to 1), or add a table of first-phase points.";
        throw new InputRefusedException(Problem.Error("missing_value", message).At(row?.Source, lacking.First()));
    }

    private List<string> DomainsOf(List<StratumSample> strata)
    {
        var held = strata.Where(stratum => stratum is not PlotSample { IsControl: true }).SelectMany(stratum => stratum.Domains).ToList();
        return [.. (plan.Method.GroupBy ?? []).SelectMany(column => held
            .Where(domain => domain.StartsWith(PlotCells.NameOf(column, ""), StringComparison.Ordinal))
            .Distinct()
            .Order(CampaignOrder.Naturally))];
    }
}
