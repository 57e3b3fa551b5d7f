using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using static ForestCarbon.FieldData.Schema.Columns;

namespace ForestCarbon.FieldData.Schema;

/// <summary>The columns of one kind of table, and every header that names one.</summary>
internal sealed class TableSchema
{
    /// <summary>The columns that say which visit a row belongs to.</summary>
    public static readonly Column[] VisitKey = [Plot, Date, Campaign];

    public static readonly Column[] PlotSizes = [AreaM2, RadiusM, BafM2Ha];

    /// <summary>The columns by which a tree needs no plot size.</summary>
    public static readonly Column[] TreeExpansions = [PerHa, CountedAreaM2, CountedRadiusM];

    /// <summary>The plot's own columns, which a flat tree table may carry too.</summary>
    public static readonly Column[] PlotColumns =
        [Stratum, .. PlotSizes, SlopeDeg, SmallAreaM2, SmallBelowCm, Latitude, Longitude, Cleared, StratumAreaHa, StockedFraction];

    /// <summary>The plot's columns that place it in a national design.</summary>
    public static readonly Column[] DesignColumns = [Cluster, ForestShare, SampledShare, ForestGained, ForestLost, TransectM, LogAreaM2];

    /// <summary>With those that later editions have added.</summary>
    public static readonly Column[] AllPlotColumns = [.. PlotColumns, MinDbhCm, Visited, .. DesignColumns];

    // The tables of edition 1. What later editions add is listed in ReaderEdition.
    private static readonly Definition[] Definitions =
    [
        new(TableKind.Strata, [[Stratum], [AreaHa]], [StockedFraction, PlantedYear, Control, Campaign]),
        new(TableKind.Plots, [[Plot]], [Date, Campaign, .. PlotColumns, Crew, CheckCrew]),
        new(TableKind.Trees, [[Plot], [Species], [DbhCm, D05Cm]],
            [Tree, Date, Campaign, HeightM, Status, Count, PerHa, Crew, CheckCrew, .. PlotColumns]),
        new(TableKind.Quadrats, [[Plot], [Quadrat], [Pool], [QuadratAreaM2], [DryMassG]], [CarbonPct, Date, Campaign]),
        new(TableKind.Soil, [[Plot], [Core], [TopCm], [BottomCm], [BulkDensity], [CarbonPct]],
            [StonesPct, FineRootsGL, FineRootsCarbonPct, BedrockCm, Date, Campaign]),
        new(TableKind.Felled, [[Plot], [Tree], [VolumeDm3], [Component], [FreshKg], [SampleFreshG], [SampleDryG], [CarbonPct]],
            [Date, Campaign]),
        new(TableKind.Stands, [[Stand], [Species], [Date, Campaign], [Age], [AreaHa], [VolumeM3Ha], [VolumeBasis]],
            [YieldClass, VolumeCiPct]),
        new(TableKind.Harvest, [[DbhCm, D05Cm]], [Tree, Species, HeightM, Age, .. HarvestResponses]),
        new(TableKind.Subsamples, [[Tree], [Component], [FreshKg], [SampleFreshG], [SampleDryG]], [Part]),
        new(TableKind.Sections, [[Tree], [LengthM], [BottomDiameterCm, MidDiameterCm]], [TopDiameterCm]),
        new(TableKind.Discs, [[Tree], [DisplacedG, BasicDensity]], [DiscDryG]),
    ];

    private readonly Dictionary<string, Spelling> spellings = [];
    private readonly bool readsGist;

    private TableSchema(Definition table, ReaderChange[] changes)
    {
        Kind = table.Kind;
        Name = NameOf(Kind);
        Required = table.Required;
        Taken =
        [
            .. Required.SelectMany(choices => choices),
            .. table.Optional,
            .. changes.OfType<NewColumn>().Where(added => added.Table == Kind).Select(added => added.Column),
        ];
        foreach (var column in Taken)
        {
            foreach (var measure in column.Measures)
            {
                AddSpellings(column, measure, measure.Stems, needsUnit: column.NeedsUnit);
            }
        }

        // Last, so that a new name never takes a header from a column that had it.
        foreach (var added in changes.OfType<NewSynonyms>().Where(added => Taken.Contains(added.Column) && (added.Table ?? Kind) == Kind))
        {
            AddSpellings(added.Column, added.Column.Measures[added.Measure], added.Stems, added.Rank, added.NeedsUnit);
        }

        readsGist = changes.Contains(new NewRule(ReaderRule.HeadersByMeaning));
    }

    public TableKind Kind { get; }

    public string Name { get; }

    /// <summary>The table needs one column of each group.</summary>
    public Column[][] Required { get; }

    public Column[] Taken { get; }

    /// <summary>By the header as <see cref="HeaderText.Squash"/> gives it.</summary>
    public IReadOnlyDictionary<string, Spelling> Spellings => spellings;

    /// <summary>The tables of the edition that has these changes.</summary>
    public static OrderedDictionary<TableKind, TableSchema> All(ReaderChange[] changes) => new(Definitions
        .Concat(changes.OfType<NewTable>().Select(added => new Definition(added.Kind, added.Required, [])))
        .Select(table => KeyValuePair.Create(table.Kind, new TableSchema(table, changes))));

    public static string NameOf(TableKind kind) => kind.ToString().ToLowerInvariant();

    public Spelling? Find(string header) =>
        spellings.GetValueOrDefault(HeaderText.Squash(header)) ?? (readsGist ? FindByMeaning(header) : null);

    /// <summary>The spelling of a column in our own unit.</summary>
    public static Spelling OursOf(Column column) => new(column, column.Measures[0], column.Measures[0].Units?[0], Rank: 0);

    /// <summary>Finds a name from a mapping, which may be meant for one table only: <c>quadrats.area_m2</c>.</summary>
    public Spelling? FindQualified(string name) => IsQualified(name) ? Find(name[(Name.Length + 1)..]) : Find(name);

    public bool IsQualified(string name) => name.StartsWith($"{Name}.", StringComparison.OrdinalIgnoreCase);

    // A remark in brackets or a word such as "id" changes nothing in a name or a code, where in a number it may be the unit.
    private Spelling? FindByMeaning(string header)
    {
        if (FindGist(HeaderPhrase.Gist(header)) is { } whole)
        {
            return whole;
        }

        var bare = header.IndexOf('(', StringComparison.Ordinal) is > 0 and var bracket ? header[..bracket] : header;
        var unlabelled = string.Concat(HeaderPhrase.Words(bare).Where(word => !Topics.Identifier.Has(word)));
        var found = FindGist(HeaderPhrase.Gist(bare))
            ?? (FindGist(unlabelled) is { } key && (key.Column == Plot || key.Column == Species) ? key : null);
        return found is { Column.IsNumber: false } && !Topics.OtherThing.IsIn(header) && !Topics.Origin.IsIn(header)
            && !(found.Column == Status && header.Contains("plot", StringComparison.OrdinalIgnoreCase))
            ? found
            : null;
    }

    private Spelling? FindGist(string gist) =>
        spellings.GetValueOrDefault(gist) is { } found ? found with { Rank = Math.Max(found.Rank, NewSynonyms.UsualRank) } : null;

    private void AddSpellings(Column column, Measure measure, string stems, int everydayRank = 2, bool needsUnit = false)
    {
        var ours = measure.Stem.Replace("_", "", StringComparison.Ordinal);
        foreach (var stem in stems.Replace("_", "", StringComparison.Ordinal).Split(' ', '\n'))
        {
            var rank = stem == ours && measure == column.Measures[0] ? 1 : everydayRank;
            foreach (var unit in measure.Units ?? [])
            {
                var spelling = new Spelling(column, measure, unit, rank == 1 && unit == measure.Units![0] ? 0 : rank);
                foreach (var word in unit.Words.Replace("_", "", StringComparison.Ordinal).Split(' '))
                {
                    spellings.TryAdd(stem + word, spelling);
                    if (word.Length > 0 && stem.Length > 2)
                    {
                        spellings.TryAdd($"{stem}in{word}", spelling);
                    }
                }
            }

            // A single letter with no unit could be anything.
            if (stem.Length > 1 && !needsUnit)
            {
                spellings.TryAdd(stem, new Spelling(column, measure, null, rank));
            }
        }
    }

    private sealed record Definition(TableKind Kind, Column[][] Required, Column[] Optional);
}
