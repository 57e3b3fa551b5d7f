using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Visits;

/// <summary>The parts of one visit, and what has been found wrong with them.</summary>
internal sealed class VisitDraft(string plot, string? campaign, ProblemList problems)
{
    public string Plot => plot;

    /// <summary>Null for rows that could not be placed in a campaign; they are always held.</summary>
    public string? Campaign => campaign;

    public List<VisitPart> Parts { get; } = [];

    public bool IsHeld { get; set; }

    /// <summary>The oldest among its parts, so that a new check never holds rows that were accepted without it.</summary>
    public ReaderEdition Edition => Parts.MinBy(part => part.Edition.Number)!.Edition;

    public bool HasPlotRow => Parts.Exists(part => part.Kind == PartKind.Plot);

    /// <summary>The earliest day of field work. Samples may be dated by the laboratory, so they count only if nothing else does.</summary>
    public DateOnly? Date =>
        Parts.Where(part => part.Kind is PartKind.Plot or PartKind.Trees).Min(part => part.Date) ?? Parts.Min(part => part.Date);

    public bool IsUnreached => Parts.Exists(part => part.Details?.Visited == false);

    /// <summary>Soil or quadrats with no tree list and no plot size, which say nothing of trees.</summary>
    public bool HasSamplesAlone => Parts.Exists(part => part.CameWithoutTrees == true)
        && Parts.TrueForAll(part => part is { Kind: PartKind.Soil or PartKind.Quadrats or PartKind.Logs }
            or { Kind: PartKind.Plot, Details.HasSize: false });

    // Dead trees may come in a table of their own.
    private bool IsOfLiveTreesOnly =>
        Parts.FindAll(part => part.Kind == PartKind.Trees) is [_, ..] trees && trees.TrueForAll(part => part.LiveTreesOnly == true);

    public void Report(Problem problem)
    {
        IsHeld |= problem.Severity == Severity.Error;
        problems.Add(problem with { Plot = plot, Campaign = campaign });
    }

    public IReadOnlyList<Tree> TreesOf(PartKind kind) => Gather(kind, part => part.Trees);

    public Visit ToVisit()
    {
        var details = MergeDetails();
        return new Visit
        {
            Plot = plot,
            Campaign = campaign ?? "",
            Date = Parts.Exists(part => part.DateDoubt is not null) ? null : Date,
            Stratum = details.Stratum,
            AreaM2 = details.AreaM2,
            RadiusM = details.RadiusM,
            SlopeDeg = details.SlopeDeg,
            BafM2Ha = details.BafM2Ha,
            SmallAreaM2 = details.SmallAreaM2,
            SmallBelowCm = details.SmallBelowCm,
            MinDbhCm = details.MinDbhCm,
            LiveTreesOnly = IsOfLiveTreesOnly ? true : null,
            TreesNotSurveyed = HasSamplesAlone ? true : null,
            Latitude = details.Latitude,
            Longitude = details.Longitude,
            Cleared = details.Cleared ?? false,
            Cluster = details.Cluster,
            ForestShare = details.ForestShare,
            SampledShare = details.SampledShare,
            ForestGained = details.ForestGained,
            ForestLost = details.ForestLost,
            TransectM = details.TransectM,
            LogAreaM2 = details.LogAreaM2,
            Columns = PlotDetailsMerge.ColumnsOf(Parts),
            Logs = Gather(PartKind.Logs, part => part.Logs ?? []) is [_, ..] logs ? logs : null,
            Trees = TreesOf(PartKind.Trees),
            Quadrats = Gather(PartKind.Quadrats, part => part.Quadrats),
            Soil = Gather(PartKind.Soil, part => part.Soil),
            Felled = Gather(PartKind.Felled, part => part.Felled),
            Source = Parts.MinBy(part => part.Kind)!.Source,
        };
    }

    private IReadOnlyList<T> Gather<T>(PartKind kind, Func<VisitPart, IReadOnlyList<T>> rowsOf) =>
        Parts.FindAll(part => part.Kind == kind) switch
        {
            [] => [],
            [var only] => rowsOf(only),
            var several => [.. several.SelectMany(rowsOf)],
        };

    private PlotDetails MergeDetails()
    {
        var stating = Parts.Where(part => part.Details is not null).OrderBy(part => part.Kind).ToList();
        var merged = stating.FirstOrDefault()?.Details ?? new PlotDetails();
        foreach (var part in stating.Skip(1))
        {
            foreach (var problem in PlotDetailsMerge.Disagreements(merged, part.Details!, plot, stating[0].Source))
            {
                Report(problem.At(part.Source, problem.Column));
            }

            merged = PlotDetailsMerge.Merge(merged, part.Details!);
        }

        return merged;
    }
}
