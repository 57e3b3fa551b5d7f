using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Schema;

/// <summary>
/// The headers and checks of one edition. An accepted upload is always read in its own edition, so a released edition never changes:
/// whatever the reader learns is a change in the newest one.
/// </summary>
public sealed class ReaderEdition
{
    private readonly ReaderEdition? previous;
    private readonly ReaderChange[] changes;
    private readonly HashSet<ReaderRule> rules;
    private readonly Lazy<OrderedDictionary<TableKind, TableSchema>> schemas;

    private ReaderEdition(ReaderEdition? previous, ReaderChange[] added)
    {
        this.previous = previous;
        changes = [.. previous?.changes ?? [], .. added];
        schemas = new(() => TableSchema.All(changes));
        Number = (previous?.Number ?? 0) + 1;
        VisitChecks = [.. changes.OfType<NewVisitCheck>()];
        rules = [.. changes.OfType<NewRule>().Select(added => added.Rule)];
        Statuses = Has(ReaderRule.TreesNotFound) ? FieldWords.Status : CodeWords.Status;
        YesNo = Has(ReaderRule.HeadersByMeaning) ? FieldWords.YesNo : CodeWords.YesNo;
    }

    public static ReaderEdition First { get; } = new(previous: null, []);

    public static ReaderEdition Newest { get; } = First.Next(
    [
        new NewColumn(TableKind.Trees, Columns.WoodDensity),
        new NewColumn(TableKind.Harvest, Columns.WoodDensity),
        new NewTable(TableKind.Species, [[Columns.SpeciesName], [Columns.SpeciesCode, Columns.WoodDensity]]),
        new NewRule(ReaderRule.UnnamedDeadTrees),
        new NewColumn(TableKind.Trees, Columns.PomM),
        new NewColumn(TableKind.Trees, Columns.Decay),
        new NewColumn(TableKind.Trees, Columns.Broken),
        new NewColumn(TableKind.Trees, Columns.MinDbhCm),
        new NewColumn(TableKind.Plots, Columns.MinDbhCm),
        new NewRule(ReaderRule.TreesNotFound),
        new NewRule(ReaderRule.LiveTreesOnly),
        new NewRule(ReaderRule.BadDateHoldsItsOwnVisit),
        new NewColumn(TableKind.Trees, Columns.Stem),
        new NewColumn(TableKind.Trees, Columns.ForkDbhCm),
        new NewColumn(TableKind.Trees, Columns.CrossDbhCm),
        new NewColumn(TableKind.Trees, Columns.CountedAreaM2),
        new NewColumn(TableKind.Trees, Columns.CountedRadiusM),
        new NewColumn(TableKind.Trees, Columns.Genus),
        new NewColumn(TableKind.Harvest, Columns.Genus),
        new NewColumn(TableKind.Species, Columns.Genus),
        new NewColumn(TableKind.Trees, Columns.Visited),
        new NewColumn(TableKind.Plots, Columns.Visited),
        new NewColumn(TableKind.Soil, Columns.DepthCm),
        .. NationalTables.Changes,
        .. SecondEditionNames.All,
        new NewRule(ReaderRule.HeadersByMeaning),
        new NewRule(ReaderRule.FieldNotation),
        new NewRule(ReaderRule.TableShapes),
        new NewRule(ReaderRule.UnreadColumnsJudged),
        new NewRule(ReaderRule.FiltersKeepPlots),
        new NewRule(ReaderRule.SamplesAlone),
        new NewRule(ReaderRule.SafeAdvice),
        new NewRule(ReaderRule.UnreadTablesUnquoted),
        new NewRule(ReaderRule.PartsWithinWhole),
        new NewVisitCheck(PhysicalChecks.StemsThatWidenUpwards),
        new NewVisitCheck(PhysicalChecks.SoilTooDenseForItsCarbon),
        new NewVisitCheck(PhysicalChecks.SamplesHeavierThanTheirComponent),
    ]);

    public int Number { get; }

    internal IReadOnlyList<NewVisitCheck> VisitChecks { get; }

    internal CodeWords<TreeStatus> Statuses { get; }

    internal CodeWords<bool> YesNo { get; }

    internal IEnumerable<TableSchema> Schemas => schemas.Value.Values;

    /// <summary>This edition, or an earlier one.</summary>
    /// <exception cref="InputRefusedException">There is no such edition.</exception>
    public ReaderEdition Numbered(int number) => Find(number) ?? throw Edition.Unknown(number, Number);

    internal bool Has(ReaderRule rule) => rules.Contains(rule);

    internal bool Has(TableKind kind) => schemas.Value.ContainsKey(kind);

    internal ReaderEdition Next(params ReaderChange[] added) => new(this, added);

    internal TableSchema SchemaOf(TableKind kind) => schemas.Value[kind];

    /// <summary>Whether any table has a column with this header.</summary>
    internal bool Knows(string header)
    {
        var squashed = HeaderText.Squash(header);
        var gist = Has(ReaderRule.HeadersByMeaning) && header.Any(char.IsLetter) ? HeaderPhrase.Gist(header) : squashed;
        return Schemas.Any(schema => schema.Spellings.ContainsKey(squashed) || schema.Spellings.ContainsKey(gist));
    }

    /// <summary>A flag as advice gives it.</summary>
    /// <param name="wasQuoted">Whether the first edition, whose messages are stored, put it in double quotes.</param>
    internal string Flag(string name, string value, bool wasQuoted = false) =>
        Has(ReaderRule.SafeAdvice) && ShellText.Quote(value) != value ? ShellText.Flag(name, value)
        : wasQuoted ? $"--{name} \"{value}\"" : $"--{name} {value}";

    /// <summary>What advice calls a table. Sheets of several workbooks may share a stem.</summary>
    internal string NameInAdvice(RawTable table) => Has(ReaderRule.SafeAdvice) ? table.Name : table.Stem;

    private ReaderEdition? Find(int number) => number == Number ? this : previous?.Find(number);
}
