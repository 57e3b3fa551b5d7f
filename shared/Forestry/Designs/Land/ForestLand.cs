using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Land;

/// <summary>The numbers of the UNFCCC's table 4.A, for each campaign and each year between campaigns.</summary>
internal static class ForestLand
{
    /// <summary>Null in an edition that has no such table.</summary>
    public static List<LandTable>? Of(
        EstimationPlan plan,
        IReadOnlyList<PlotSummary> plots,
        IReadOnlyList<CampaignSample> campaigns,
        Inventory inventory,
        ProblemList problems)
    {
        var method = plan.Method;
        if (!plan.Rules.KnowsNationalDesigns)
        {
            if (method.TransitionYears is not null || method.DrainedOrganicSoil is not null)
            {
                const string Message = "Edition 1 uses no transition period and no factor for drained soil. Use a later edition.";
                problems.Add(Problem.Warning("land_settings_unused", Message));
            }

            return null;
        }

        var reader = new LandStatements();
        var landOf = Histories(plan, plots, inventory, reader);
        var years = new LandYears(method);
        List<LandTable> tables = [];
        CampaignLand? earlier = null;
        foreach (var sample in campaigns.Where(campaign => campaign is { HasAreas: true, Forest.Count: > 0 }))
        {
            var campaign = new CampaignLand(plan, sample, landOf, reader);
            tables.AddRange(earlier is null || sample.IsWindow ? [] : years.Between(earlier, campaign));
            var table = years.Of(campaign);
            tables.Add(table with { Errors = new LandErrors(campaign, method).Of(table) });
            earlier = campaign;
        }

        problems.AddRange(reader.Warnings);
        problems.AddRange(SoilWarnings(tables.FindAll(table => !table.Interpolated), method));
        return tables;
    }

    private static Func<Observation, PlotLand> Histories(
        EstimationPlan plan, IReadOnlyList<PlotSummary> plots, Inventory inventory, LandStatements reader)
    {
        var visits = inventory.Visits.ToLookup(visit => (visit.Plot, visit.Campaign));
        Dictionary<PlotVisit, PlotLand> lands = new(ReferenceEqualityComparer.Instance);
        foreach (var seen in plots.Select(plot => plot.Observations).Where(seen => seen.Count > 0))
        {
            var own = seen.Select(each => visits[(each.Visit.Plot, each.Visit.Campaign)].First());
            var history = new LandHistory(plan, seen, [.. own], reader);
            foreach (var (plot, land) in seen.Zip(history.Follow()))
            {
                lands[plot.Visit] = land;
            }
        }

        return plot => lands[plot.Visit];
    }

    private static IEnumerable<Problem> SoilWarnings(List<LandTable> tables, Method method)
    {
        var rows = tables.SelectMany(table => table.Rows).ToList();
        if (method.DrainedOrganicSoil is null && rows.Exists(row => row.DrainedHa != 0))
        {
            yield return Problem.Warning(
                "no_emission_factor",
                "Some forest is on drained organic soil, whose emission table 4.A leaves as not estimated, so its removal is overstated. "
                + "In the method, give drained_organic_soil an emission_t_c_ha_yr and its source.");
        }

        var untyped = rows.FindAll(row => Math.Abs(row.AreaHa - row.MineralHa - row.OrganicHa) > 1e-9 * Math.Abs(row.AreaHa));
        if (untyped.Count > 0 && (method.DrainedOrganicSoil is not null || rows.Exists(row => row.MineralHa != 0 || row.OrganicHa != 0)))
        {
            yield return Problem.Warning(
                "no_soil_type",
                $"Some forest in {Wording.Some([.. untyped.Select(row => row.Stratum).Distinct()])} has no soil type, so table 4.A counts "
                + "it as neither mineral nor organic, and gives it no emission. Fill in soil_type for its plots or strata.");
        }
    }
}
