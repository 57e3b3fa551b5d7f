using System.Text.Json.Serialization;
using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Forestry.Felling;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Equations.Fits;

internal enum FitStatus
{
    Done,
    Failed,
}

/// <param name="Status">As it is now.</param>
internal sealed record DraftView(string Id, int Version, string Hash, EquationStatus Status);

/// <summary>A fit, as a list shows it.</summary>
/// <param name="Upload">The upload that set it off; null if it was asked for.</param>
/// <param name="Trees">How many it was given. Its problems count any that it left out.</param>
internal record FitSummary(
    string Id,
    FitKind Kind,
    FitStatus Status,
    Actor Who,
    DateTimeOffset When,
    string? Upload,
    string? Species,
    string? Response,
    int Trees,
    IReadOnlyList<DraftView> Drafts,
    IReadOnlyList<Problem> Problems)
{
    public static FitStatus StatusOf(FitRecorded fit) => fit.Failed ? FitStatus.Failed : FitStatus.Done;

    public static FitSummary Of(RecordedFit recorded, FitRecord record, EquationRegistry registry)
    {
        var (fit, who, when) = recorded;
        var drafts = fit.Drafts
            .Select(name => registry.Find(name.Id, name.Version)!)
            .Select(version => new DraftView(version.Id, version.Version, version.Hash, version.Status));
        return new(
            fit.Fit, fit.Kind, StatusOf(fit), who, when, fit.Upload, fit.Species, fit.Response, record.Trees, [.. drafts], record.Problems);
    }
}

/// <summary>A fit in full.</summary>
internal sealed record FitView : FitSummary
{
    public FitView(FitSummary summary, FitRecord record)
        : base(summary)
    {
        Request = (object?)record.FitOrder ?? record.FellingOrder!;
        Result = (object?)record.Fit ?? record.Felling;
        Reason = SelectionReason.Of(record);
        Plots = [.. record.Plots().Select(plot => plot.FileName)];
    }

    [JsonPropertyOrder(1)]
    public object Request { get; }

    /// <summary>What <c>fit --json</c> or <c>felling --json</c> prints; null if it failed.</summary>
    [JsonPropertyOrder(1)]
    public object? Result { get; }

    /// <summary>Why its form was selected. Null for a calibration, a felling study or a failure.</summary>
    [JsonPropertyOrder(1)]
    public string? Reason { get; }

    [JsonPropertyOrder(1)]
    public IReadOnlyList<string> Plots { get; }
}

/// <param name="Trees">Just as they were fitted and hashed, each with its upload, file and line.</param>
internal sealed record TrainingView(
    string Hash,
    IReadOnlyList<HarvestTree> Trees,
    IReadOnlyList<Subsample> Subsamples,
    IReadOnlyList<StemSection> Sections,
    IReadOnlyList<Disc> Discs);
