using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Visits;

/// <summary>What a visit needs before its trees can be put on a hectare.</summary>
internal static class VisitRules
{
    private const int MostLikelyFieldDays = 120;

    public static void CheckWhole(VisitDraft draft, Visit visit, bool plotIsListed)
    {
        var trees = draft.Parts.Find(part => part.Kind == PartKind.Trees);
        var hasSize = (visit.AreaM2 ?? visit.RadiusM ?? visit.BafM2Ha) is not null;
        var unplaced = hasSize ? null : visit.Trees.FirstOrDefault(tree => tree.PerHa is null && (tree.DbhCm ?? tree.D05Cm) is not null);
        var isFlat = trees is { ExpectsPlotRow: false, Campaign: not null } && !plotIsListed;
        var standsAlone = trees is { ExpectsPlotRow: false } && unplaced is null
            && (isFlat || visit.Trees.Any(tree => tree.PerHa is not null));
        var areSamples = draft.HasSamplesAlone && !plotIsListed && !draft.Parts.Exists(part => part.ExpectsPlotRow);
        if (!draft.HasPlotRow && !isFlat && !standsAlone && !areSamples)
        {
            ReportUnknownPlot(draft, plotIsListed);
            return;
        }

        // A cell that could not be read has its own error, and is not missing as well.
        bool IsReported(params Column[] columns) =>
            draft.Parts.Any(part => part.BadRows.Any(row => columns.Any(column => row.Cells.ContainsKey(column.Name))));

        if (draft.Campaign is null)
        {
            draft.IsHeld = true;
            if (!IsReported(Columns.Date, Columns.Campaign))
            {
                Missing(draft, visit.Source, Columns.Date, draft.Edition.Has(ReaderRule.SafeAdvice)
                    ? "has no date and no campaign. Add one, or name it with --column campaign=HEADER. "
                        + "Only if all rows are of one census, give --set campaign=YEAR."
                    : "has no date and no campaign. Add one, or give --set campaign=YEAR.");
            }
        }

        if (unplaced is not null && !IsReported(TableSchema.PlotSizes))
        {
            var hasPerHa = visit.Trees.Any(tree => tree.PerHa is not null);
            Missing(draft, hasPerHa ? unplaced.Source : visit.Source, hasPerHa ? Columns.PerHa : Columns.AreaM2,
                "has no size. Give area_m2, radius_m or baf_m2_ha (as a column, in a plots table or with --set), or per_ha for each tree.");
        }

        if (visit.SmallAreaM2 is null != visit.SmallBelowCm is null && !IsReported(Columns.SmallAreaM2, Columns.SmallBelowCm))
        {
            Missing(draft, visit.Source, visit.SmallAreaM2 is null ? Columns.SmallAreaM2 : Columns.SmallBelowCm,
                "has only one of small_area_m2 and small_below_cm. A nested plot needs both.");
        }

        CheckConsistent(draft, visit, trees);
    }

    /// <summary>A plot that nobody reached is unknown, where an empty one is zero. Null if it has errors.</summary>
    public static SamplePoint? Unreached(VisitDraft draft, Visit visit)
    {
        if (visit.Trees.Count + visit.Soil.Count + visit.Quadrats.Count + visit.Felled.Count > 0 || visit.Logs is not null)
        {
            var message = $"Plot {visit.Plot} is marked as not visited, and has measurements. Correct one.";
            draft.Report(Problem.Error("conflicting_values", message).At(visit.Source, Columns.Visited.Name));
        }

        return draft.IsHeld ? null : new SamplePoint
        {
            Plot = visit.Plot,
            Campaign = draft.Campaign,
            Stratum = visit.Stratum,
            Cluster = visit.Cluster,
            Columns = visit.Columns,
            Source = visit.Source,
        };
    }

    /// <summary>Plot 1 of one cluster and plot 1 of another, measured in different years, would pass for a remeasurement.</summary>
    public static void CheckOneCluster(List<VisitDraft> drafts)
    {
        var stating = drafts
            .Select(draft => (Draft: draft, Part: draft.Parts.Find(part => part.Details?.Cluster is not null)))
            .Where(each => each.Part is not null)
            .DistinctBy(each => each.Part!.Details!.Cluster, StringComparer.OrdinalIgnoreCase)
            .ToList();
        foreach (var (draft, part) in stating.Skip(1))
        {
            var first = stating[0].Part!;
            var message = $"Plot {draft.Plot} is in cluster {part!.Details!.Cluster} here, and in {first.Details!.Cluster} on line "
                + $"{first.Source?.Line} of {first.Source?.File}. {PlotDetailsMerge.ClusterRemedy}";
            var problem = Problem.Error("plot_not_unique", message).At(part.Source, Columns.Cluster.Name);
            drafts.ForEach(each => each.IsHeld = true);
            draft.Report(problem);
        }
    }

    private static void CheckConsistent(VisitDraft draft, Visit visit, VisitPart? trees)
    {
        if (visit.SmallAreaM2 > (visit.AreaM2 ?? Math.PI * visit.RadiusM * visit.RadiusM))
        {
            var message = $"The inner plot of {visit.Plot} ({visit.SmallAreaM2} m2) is larger than the plot. "
                + "Check whether the two were swapped.";
            draft.Report(Problem.Error("impossible_value", message).At(visit.Source, Columns.SmallAreaM2.Name));
        }

        if (trees is null && draft.Parts.Find(part => part.Trees.Count > 0) is { } check)
        {
            var message = $"Plot {visit.Plot} has a check crew's trees but not the first crew's. Add them, or clear check_crew.";
            draft.Report(Problem.Error("missing_value", message).At(check.Source, Columns.CheckCrew.Name));
        }

        if (trees?.LastDate?.DayNumber - trees?.Date?.DayNumber is > MostLikelyFieldDays and var days)
        {
            var message = $"The trees of plot {visit.Plot} are dated {days} days apart, and count as one visit. If there were two, "
                + "give each a campaign.";
            draft.Report(Problem.Warning("dates_differ", message).At(trees!.Source, Columns.Date.Name));
        }
    }

    private static void ReportUnknownPlot(VisitDraft draft, bool plotIsListed)
    {
        var message = plotIsListed
            ? $"The plots table has no visit to plot {draft.Plot} in {draft.Campaign}. Add its row, or correct the date or campaign here."
            : $"Plot {draft.Plot} is in no plots table. Correct its name, add its row, or give the trees the plot's date and size.";
        foreach (var part in draft.Parts)
        {
            draft.Report(Problem.Error("unknown_plot", message).At(part.Source, Columns.Plot.Name));
        }
    }

    private static void Missing(VisitDraft draft, SourceLine? source, Column column, string fault) =>
        draft.Report(Problem.Error("missing_value", $"Plot {draft.Plot} {fault}").At(source, column.Name));
}
