using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Pools;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tracing;
using ForestCarbon.Reporting.Reports;

namespace ForestCarbon.Reporting.Trace;

internal enum TraceLevel
{
    Strata,
    Plots,
    Rows,
}

/// <summary>One level of a figure, a page at a time.</summary>
/// <param name="Value">What the items of all pages sum to, in the figure's unit.</param>
/// <param name="Equations">Those that this page's items name.</param>
/// <param name="Uploads">Those that this page's items name.</param>
internal sealed record TraceView(
    string Report,
    Figure Figure,
    TraceLevel Level,
    string? Stratum,
    string? Plot,
    double? Value,
    IReadOnlyList<TraceItemView> Items,
    int Total,
    int? NextOffset,
    IReadOnlyList<TracedEquation> Equations,
    IReadOnlyList<TracedUpload> Uploads);

internal sealed record TraceItemView(
    TraceKind Kind,
    string? Name,
    string Campaign,
    double Contribution,
    bool Opens,
    IReadOnlyList<TraceTerm> Terms,
    double? NetAreaHa,
    int? Plots,
    Quantity? Part,
    TracedTree? Tree,
    IReadOnlyList<TracedRole> Equations,
    IReadOnlyList<TracedSource> Sources)
{
    public TracedLog? Log { get; init; }

    public static TraceItemView Of(TraceItem item, Func<SourceLine, TracedSource> describe) => new(
        item.Kind,
        item.Name,
        item.Campaign,
        item.Contribution,
        item.Opens,
        item.Terms,
        item.NetAreaHa,
        item.Plots,
        item.Part,
        item.Tree is { } tree ? TracedTree.Of(tree) : null,
        [.. item.Equations.Select(TracedRole.Of)],
        [.. item.Sources.Select(describe)])
    {
        Log = item.Log is { } log ? TracedLog.Of(log) : null,
    };
}

/// <param name="VolumeM3Ha">What the piece adds to a hectare of its plot.</param>
internal sealed record TracedLog(
    string? Species, string Decay, double DiameterCm, double? TopDiameterCm, double? LengthM, double VolumeM3Ha, double DensityGCm3)
{
    public static TracedLog Of(LogEstimate log) => new(
        log.Piece.Species,
        log.Piece.Decay,
        log.Piece.DiameterCm,
        log.Piece.TopDiameterCm,
        log.Piece.LengthM,
        log.VolumeM3Ha,
        log.Recipe.DensityTM3);
}

internal sealed record TracedTree(
    string Species,
    string SpeciesAsWritten,
    TreeStatus Status,
    double? DbhCm,
    double? D05Cm,
    double? HeightM,
    bool HeightModelled,
    double? VolumeDm3,
    double PerHa,
    double AbovegroundKg,
    double RootsKg,
    double AbovegroundCarbonKg,
    double RootsCarbonKg,
    bool Extrapolated)
{
    /// <summary>The tree's own. A mean density is listed among its equations instead.</summary>
    public double? WoodDensityGCm3 { get; init; }

    /// <summary>Set for a snapped tree: the share of the whole tree's mass that stands.</summary>
    public double? StandingShare { get; init; }

    /// <summary>What the plot's, or the tree's own, measured heights multiplied the curve's height by.</summary>
    public double? HeightLevel { get; init; }

    public static TracedTree Of(TreeEstimate tree) => new(
        tree.Species,
        tree.Tree.Species,
        tree.Tree.Status,
        tree.Size.Dbh,
        tree.Size.D05,
        tree.Size.Height,
        tree.Recipe.HeightCurve is not null,
        tree.VolumeDm3,
        tree.PerHa,
        tree.AbovegroundKg,
        tree.RootsKg,
        tree.AbovegroundCarbonKg,
        tree.RootsCarbonKg,
        tree.Extrapolated)
    {
        WoodDensityGCm3 = tree.Tree.WoodDensityGCm3,
        StandingShare = tree.Recipe.Stated is null ? tree.Break?.MassShare : null,
        HeightLevel = tree.HeightBasis?.Level,
    };
}

internal sealed record TracedRole(string Role, string Id, int Version, string Hash, Origin Origin, double Value)
{
    public static TracedRole Of(EquationRole role) => new(
        role.Role,
        role.Equation.Definition.Id,
        role.Equation.Definition.Version,
        role.Equation.Equation.Hash,
        role.Equation.Origin,
        role.Value);
}

/// <param name="Text">The row as it was sent; null if it cannot be found again.</param>
internal sealed record TracedSource(string? Upload, string File, int Line, string? Text)
{
    /// <summary>For a row that a correction changed: its line in the field file.</summary>
    public TracedSource? Original { get; init; }
}

/// <param name="ApprovedBy">For a factor that the method states, who set the method. Null for the library's and for fitted curves.</param>
/// <param name="Status">Of a project's own version, as it is now.</param>
internal sealed record TracedEquation(
    string Id,
    int Version,
    string Hash,
    Origin Origin,
    Equation Definition,
    Actor? ApprovedBy,
    DateTimeOffset? ApprovedWhen,
    EquationStatus? Status);

/// <param name="Reason">Of a correction.</param>
internal sealed record TracedUpload(
    string Id, UploadKind Kind, Actor Who, DateTimeOffset When, string? Reason, IReadOnlyList<string> Files);
