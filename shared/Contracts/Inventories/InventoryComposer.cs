using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Contracts.Inventories;

/// <summary>Says what inventory a set of assembled plots stands for, so that every service makes the same one of them.</summary>
public static class InventoryComposer
{
    /// <summary>Puts the documents that a manifest names together, in an order that depends on their content alone.</summary>
    public static Inventory FromDocuments(
        IEnumerable<Visit> visits,
        IEnumerable<PlotAssembly> findings,
        IReadOnlyList<Stratum> strata,
        IReadOnlyList<Stand> stands,
        IReadOnlyList<SamplePoint> points,
        IReadOnlyList<Problem> warnings)
    {
        var plots = visits.OrderBy(visit => visit.Campaign, StringComparer.Ordinal)
            .Select(visit => new PlotAssembly { Plot = visit.Plot, Visits = [visit] })
            .Concat(findings)
            .OrderBy(plot => plot.Plot, StringComparer.Ordinal);
        var inventory = FromPlots(plots, strata, stands, points, new ProblemList());
        return inventory with
        {
            Problems = [.. warnings.Where(warning => !UnreadColumnNotes.IsOne(warning)), .. inventory.Problems],
            UnreadColumns = UnreadColumnNotes.In(warnings),
        };
    }

    /// <param name="problems">What was found so far. The plots' own problems are added to it.</param>
    public static Inventory FromPlots(
        IEnumerable<PlotAssembly> plots,
        IReadOnlyList<Stratum> strata,
        IReadOnlyList<Stand> stands,
        IReadOnlyList<SamplePoint> points,
        ProblemList problems)
    {
        var (visits, held, unreached) = (new List<Visit>(), new List<HeldVisit>(), new List<SamplePoint>());
        CrewDifferences? crews = null;
        foreach (var plot in plots)
        {
            visits.AddRange(plot.Visits);
            unreached.AddRange(plot.Unreached ?? []);
            held.AddRange(plot.Held);
            problems.AddRange(plot.Problems, plot.ProblemCounts);
            crews = CrewDifferences.Sum(crews, plot.Crews);
        }

        if (MeasurementErrorOf(crews) is { } report)
        {
            problems.Add(report);
        }

        ReportTreelessCampaigns(visits, problems);
        ReportLoglessCampaigns(visits, problems);
        points = FirstPhase.WithoutFieldPlots(points, visits, problems);
        List<SamplePoint> unmeasured = [.. unreached, .. points];
        var names = new Spellings(
            strata.Select(stratum => stratum.Name), visits.Select(visit => visit.Stratum), unmeasured.Select(point => point.Stratum));
        var campaigns = new Spellings(visits.Select(visit => visit.Campaign), stands.Select(stand => stand.Campaign));
        var clusters = new Spellings(visits.Select(visit => visit.Cluster), unmeasured.Select(point => point.Cluster));
        var units = new Spellings(strata.Select(stratum => stratum.Unit));

        // In one order however they were sent, so that sums over them agree to the last bit.
        List<SamplePoint> Spelt(IEnumerable<SamplePoint> places) =>
        [
            .. places
                .Select(point => point with
                {
                    Stratum = names.Of(point.Stratum),
                    Campaign = campaigns.Of(point.Campaign),
                    Cluster = clusters.Of(point.Cluster),
                })
                .OrderBy(point => point.Plot, StringComparer.Ordinal)
                .ThenBy(point => point.Campaign, StringComparer.Ordinal),
        ];

        return new Inventory
        {
            Strata = [.. strata.Select(stratum => stratum with
            {
                Name = names.Of(stratum.Name),
                Control = names.Of(stratum.Control),
                Campaign = campaigns.Of(stratum.Campaign),
                Unit = units.Of(stratum.Unit),
            })],
            Visits = [.. visits.Select(visit => visit with
            {
                Stratum = names.Of(visit.Stratum),
                Campaign = campaigns.Of(visit.Campaign),
                Cluster = clusters.Of(visit.Cluster),
            })],
            Points = Spelt(points),
            Unreached = Spelt(unreached),
            Stands = [.. stands.Select(stand => stand with { Campaign = campaigns.Of(stand.Campaign) })],
            Held = held,
            Problems = problems.Listed,
            ProblemCounts = problems.Counts,
        };
    }

    // Land before planting looks the same as a campaign whose tree list was forgotten, and that would be a false change.
    private static void ReportTreelessCampaigns(List<Visit> visits, ProblemList problems)
    {
        var treeless = visits.GroupBy(visit => visit.Campaign, StringComparer.OrdinalIgnoreCase)
            .Where(campaign => campaign.All(visit => visit.Trees.Count == 0 && !visit.Cleared))
            .Where(campaign => campaign.Any(visit => visit.TreesNotSurveyed is null))
            .Select(campaign => campaign.Key);
        var isSaidAlready = problems.Counts.ContainsKey("no_trees");
        foreach (var campaign in isSaidAlready ? [] : treeless.Order(StringComparer.Ordinal).ToList())
        {
            var message = $"No plot has a tree in {campaign}, so all count as empty. If trees grew there, add that campaign's tree table.";
            problems.Add(Problem.Warning("no_trees", message));
        }
    }

    // Lines that crossed nothing look the same as a table of logs that was forgotten.
    private static void ReportLoglessCampaigns(List<Visit> visits, ProblemList problems)
    {
        var logless = visits.Where(visit => (visit.TransectM ?? visit.LogAreaM2) is not null)
            .GroupBy(visit => visit.Campaign, StringComparer.OrdinalIgnoreCase)
            .Where(campaign => campaign.All(visit => visit.Logs is null))
            .Select(campaign => campaign.Key);
        foreach (var campaign in logless.Order(StringComparer.Ordinal))
        {
            var message = $"No plot has a log in {campaign}, so lying dead wood counts as zero. If there was some, add the logs table.";
            problems.Add(Problem.Warning("no_logs", message));
        }
    }

    private static Problem? MeasurementErrorOf(CrewDifferences? crews)
    {
        if (crews is not { DiameterPairs: > 0 })
        {
            return null;
        }

        // A difference holds the errors of two measurements, hence the 2.
        var dbh = $"\"dbh_cm\": {Math.Sqrt(crews.DiameterSquaresCm2 / (2 * crews.DiameterPairs)):0.###}";
        var height = crews.HeightPairs > 0 ? $", \"height_m\": {Math.Sqrt(crews.HeightSquaresM2 / (2 * crews.HeightPairs)):0.###}" : "";
        return Problem.Warning("measurement_error",
            $"A second crew repeated {crews.DiameterPairs} diameters and {crews.HeightPairs} heights; "
            + $"each plot counts once. To carry their error into the estimate, put \"measurement_sd\": "
            + $"{{ {dbh}{height} }} in method.json.");
    }
}
