using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Figures;

/// <summary>Splits figures by species and diameter class, with the figures' own weights, so that the groups sum to them.</summary>
internal static class CampaignBreakdowns
{
    public static IEnumerable<Breakdown> Of(CampaignSample campaign, double classWidthCm)
    {
        var isSimple = campaign.IsSimple;
        foreach (var measure in TreeGroups.Measures.Intersect(campaign.Measures))
        {
            var means = campaign.All
                .Zip(campaign.ForEachStratum(stratum => stratum.Mean(measure) is null ? [] : stratum.GroupMeans(measure).ToList()))
                .ToDictionary();
            foreach (var (scope, name, sum) in campaign.Densities(measure))
            {
                var hasError = sum.SamplingSpread() is not null;
                var groups = sum.Terms
                    .SelectMany(term => means[term.Stratum], (term, mean) => (Term: term, Mean: mean))
                    .GroupBy(each => each.Mean.Group)
                    .OrderBy(group => group.Key.By)
                    .ThenBy(group => group.Key.FromCm)
                    .ThenBy(group => group.Key.Species, StringComparer.Ordinal);
                foreach (var group in groups)
                {
                    var (value, variance) = isSimple ? OfSimpleSample([.. group]) : OfAnyDesign(sum, group.Key, [.. group]);
                    yield return new Breakdown(
                        scope,
                        name,
                        campaign.Name,
                        group.Key.By,
                        group.Key.Label(classWidthCm),
                        measure.Quantity,
                        measure.Pool)
                    {
                        Value = value,
                        SeSampling = hasError ? Math.Sqrt(variance) : null,
                    };
                }
            }
        }
    }

    // This touches only the plots that hold the group, which matters where there are hundreds of species.
    private static (double Value, double Variance) OfSimpleSample(List<(WeightedMean Term, GroupMean Mean)> strata) => (
        strata.Sum(each => each.Term.Weight * each.Mean.Mean),
        strata.Sum(each => each.Term.Weight * each.Term.Weight * each.Mean.Variance ?? 0));

    // A stratum without the group still adds to a ratio's error, through the area. A stand is wholly in its group or not at all.
    private static (double Value, double Variance) OfAnyDesign(
        WeightedSum whole, TreeGroup group, List<(WeightedMean Term, GroupMean Mean)> strata)
    {
        var (ofStands, standVariance) = OfSimpleSample(strata.FindAll(each => each.Term.Stratum is StandSample));
        var slice = new Slice(Group: group);
        var ofPlots = whole.Terms.Where(term => term.Stratum is PlotSample).Select(term => term with { Slice = slice }).ToList();
        var value = ofStands + ofPlots.Sum(term => term.Weight * term.Mean);
        var part = new WeightedSum(ofPlots.Select(term => term.Ratio is null ? term : term with { Ratio = value }))
        {
            IsOfOneStratum = whole.IsOfOneStratum,
        };
        return (value, standVariance + (part.SamplingSpread()?.Variance ?? 0));
    }
}
