using System.Globalization;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Contracts.Inventories;

/// <summary>A list of a first phase often has the field plots too, which would then count twice.</summary>
internal static class FirstPhase
{
    /// <summary>The points, each for the campaigns in which it has no field plot.</summary>
    public static IReadOnlyList<SamplePoint> WithoutFieldPlots(IReadOnlyList<SamplePoint> points, List<Visit> visits, ProblemList problems)
    {
        if (points.Count == 0)
        {
            return points;
        }

        var byPlot = visits.ToLookup(visit => visit.Plot, StringComparer.OrdinalIgnoreCase);
        var campaigns = visits.Select(visit => visit.Campaign).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        List<SamplePoint> kept = [], repeats = [], namesakes = [];
        foreach (var point in points)
        {
            var named = byPlot[point.Plot].Where(visit => Agree(point.Campaign, visit.Campaign)).ToList();
            if (!named.Exists(visit => AreOnePlace(point, visit)))
            {
                // The estimator takes a point with a field plot's name to be that plot.
                kept.Add(named.Count > 0 ? point with { Plot = $"{point.Plot} (point)" } : point);
                namesakes.AddRange(named.Count > 0 ? [point] : []);
                continue;
            }

            repeats.Add(point);
            kept.AddRange(campaigns
                .Where(campaign => point.Campaign is null && !named.Exists(visit => Agree(campaign, visit.Campaign)))
                .Select(campaign => point with { Campaign = campaign }));
        }

        Report(repeats, problems, "Each counts once, as the field plot. If they are other places, give them other names.");
        Report(namesakes, problems, "Their clusters or covariates differ, so they count as other places. If they are not, remove them.");
        return kept;
    }

    private static bool Agree(string? one, string? other) =>
        one is null || other is null || one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static bool AreOnePlace(SamplePoint point, Visit visit) => Agree(point.Cluster, visit.Cluster)
        && (point.Columns?.Cells ?? []).All(cell => HaveOneValue(cell.Value, visit.Columns?[cell.Key]));

    private static bool HaveOneValue(string one, string? other) => Agree(one, other)
        || (double.TryParse(one, CultureInfo.InvariantCulture, out var first)
            && double.TryParse(other, CultureInfo.InvariantCulture, out var second) && first == second);

    private static void Report(List<SamplePoint> points, ProblemList problems, string outcome)
    {
        if (points.MinBy(point => $"{point.Plot}\n{point.Campaign}", StringComparer.Ordinal) is { } first)
        {
            var message = $"The first phase has {Wording.Count(points.Count, "point")} named like a field plot, such as {first.Plot}.";
            problems.Add(Problem.Warning("point_is_plot", $"{message} {outcome}").At(first.Source, "plot"));
        }
    }
}
