using System.Text.Json.Serialization;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Parts;

public enum PartKind
{
    Plot,
    Trees,
    Quadrats,
    Soil,
    Felled,

    /// <summary>A second crew's measurements of the same trees. They show the measurement error and add no stock.</summary>
    CheckTrees,
    Logs,
}

/// <summary>The rows of one kind that one reading has for one plot and campaign.</summary>
public sealed record VisitPart
{
    public int Format { get; init; } = 1;

    /// <summary>The edition that read the rows, and whose checks they were accepted under.</summary>
    [JsonIgnore]
    public ReaderEdition Edition { get; init; } = ReaderEdition.First;

    public required PartKind Kind { get; init; }

    /// <summary>As it was written. Letter case does not tell plots or campaigns apart.</summary>
    public required string Plot { get; init; }

    /// <summary>The same for every spelling of the plot.</summary>
    [JsonIgnore]
    public string PlotKey => Plot.ToUpperInvariant();

    /// <summary>Null where the rows give neither campaign nor date; they then belong to the plot's only visit.</summary>
    public string? Campaign { get; init; }

    /// <summary>The rows gave only a date, so they may belong to a visit of that year whose campaign has another name.</summary>
    public bool CampaignIsYear { get; init; }

    /// <summary>The earliest of its rows.</summary>
    public DateOnly? Date { get; init; }

    public DateOnly? LastDate { get; init; }

    /// <summary>A date that could be read two ways. It is an error only if the plot has another visit.</summary>
    public Problem? DateDoubt { get; init; }

    /// <summary>It came with a plots table, so its plot must be listed.</summary>
    public bool ExpectsPlotRow { get; init; }

    /// <summary>True for trees from a table that has no status column, or of which a flag keeps no dead tree.</summary>
    public bool? LiveTreesOnly { get; init; }

    /// <summary>True for samples from files that have no tree table.</summary>
    public bool? CameWithoutTrees { get; init; }

    public PlotDetails? Details { get; init; }

    public IReadOnlyList<Tree> Trees { get; init; } = [];

    public IReadOnlyList<Quadrat> Quadrats { get; init; } = [];

    public IReadOnlyList<SoilLayer> Soil { get; init; } = [];

    public IReadOnlyList<FelledComponent> Felled { get; init; } = [];

    public IReadOnlyList<LyingPiece>? Logs { get; init; }

    /// <summary>The unread cells of its plot. Unlike in <see cref="Details"/>, a difference in them holds nothing.</summary>
    public OtherColumns? Columns { get; init; }

    /// <summary>A plot's row with nothing but other columns, such as a map's values. It adds to the row that a crew sent.</summary>
    [JsonIgnore]
    public bool HasOnlyColumns => this is { Kind: PartKind.Plot, Columns: not null, Date: null, HasErrors: false, Details.IsBlank: true };

    /// <summary>Its first row.</summary>
    public SourceLine? Source { get; init; }

    public bool HasErrors { get; init; }

    public IReadOnlyList<Problem> Problems { get; init; } = [];

    /// <summary>How many more of each code there were.</summary>
    public IReadOnlyDictionary<string, int>? UnlistedProblems { get; init; }

    /// <summary>The rows that errors kept out of the lists above.</summary>
    public IReadOnlyList<BadRow> BadRows { get; init; } = [];

    /// <summary>Bad rows that were too many to keep. Such a part is mended by sending its file again.</summary>
    public int BadRowsOmitted { get; init; }
}

/// <summary>A row with an error, as text under our column names.</summary>
public sealed record BadRow(SourceLine Source, IReadOnlyDictionary<string, string> Cells);

/// <summary>The plot's own columns at one visit; see <see cref="Visit"/>.</summary>
public sealed record PlotDetails
{
    public string? Stratum { get; init; }

    public double? AreaM2 { get; init; }

    public double? RadiusM { get; init; }

    public double? BafM2Ha { get; init; }

    public double? SlopeDeg { get; init; }

    public double? SmallAreaM2 { get; init; }

    public double? SmallBelowCm { get; init; }

    public double? MinDbhCm { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public bool? Cleared { get; init; }

    /// <summary>False for a plot that nobody reached.</summary>
    public bool? Visited { get; init; }

    public string? Cluster { get; init; }

    public double? ForestShare { get; init; }

    public double? SampledShare { get; init; }

    public double? ForestGained { get; init; }

    public double? ForestLost { get; init; }

    public double? TransectM { get; init; }

    public double? LogAreaM2 { get; init; }

    internal bool IsBlank => this == new PlotDetails();

    internal bool HasSize => (AreaM2 ?? RadiusM ?? BafM2Ha) is not null;
}
