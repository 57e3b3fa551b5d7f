using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Schema;

/// <summary>A row of data that makes an edition read files otherwise than the edition before it.</summary>
internal abstract record ReaderChange;

/// <param name="Stems">More everyday names for the column, with spaces between.</param>
internal sealed record NewSynonyms(Column Column, string Stems) : ReaderChange
{
    /// <summary>Of two headers for one column, the lower rank serves. A new name ranks below all of the first edition's.</summary>
    public const int UsualRank = 3;

    /// <summary>For a name that serves only where no plainer one is there.</summary>
    public const int LastResort = 6;

    public int Rank { get; init; } = UsualRank;

    /// <summary>Which of the column's measures they name: 1 is the girth of a diameter.</summary>
    public int Measure { get; init; }

    /// <summary>Without a unit, the names mean something else.</summary>
    public bool NeedsUnit { get; init; }

    /// <summary>Null for every table that takes the column.</summary>
    public TableKind? Table { get; init; }
}

/// <summary>An optional column that earlier editions pass over, whatever it holds.</summary>
internal sealed record NewColumn(TableKind Table, Column Column) : ReaderChange;

/// <summary>A kind of table that earlier editions pass over.</summary>
/// <param name="Required">The table needs one column of each group.</param>
internal sealed record NewTable(TableKind Kind, Column[][] Required) : ReaderChange;

/// <summary>Turns on a rule that is written in the reader's code.</summary>
internal sealed record NewRule(ReaderRule Rule) : ReaderChange;

internal enum ReaderRule
{
    /// <summary>A dead or cut tree needs no species, since one often cannot be told.</summary>
    UnnamedDeadTrees,

    /// <summary>A tree may be not found, and tags that went unmatched are shown for review.</summary>
    TreesNotFound,

    /// <summary>A tree list with no status column says nothing of dead wood.</summary>
    LiveTreesOnly,

    /// <summary>A date that cannot be read holds only the visits that its rows could belong to.</summary>
    BadDateHoldsItsOwnVisit,

    /// <summary>A header is read through its accents, small words and form group, and a column is also known by its values.</summary>
    HeadersByMeaning,

    /// <summary>Cells may hold intervals, several stems, degrees and minutes, decimal years, and zeros for what was not measured.</summary>
    FieldNotation,

    /// <summary>Censuses and repeats side by side, tables of tags, Arena's entities and the networks' layouts are read.</summary>
    TableShapes,

    /// <summary>Unread columns are listed, and those that may matter raise a warning.</summary>
    UnreadColumnsJudged,

    /// <summary>A filter on trees leaves their plots in the sample.</summary>
    FiltersKeepPlots,

    /// <summary>Soil and quadrats need no plots table, and then say nothing of trees.</summary>
    SamplesAlone,

    /// <summary>Advice is quoted for a shell and presumes no meaning, and a set value ends the doubts over its column.</summary>
    SafeAdvice,

    /// <summary>The warning that a table was not read does not quote its first line.</summary>
    UnreadTablesUnquoted,

    /// <summary>A part of a felled tree is compared with the whole.</summary>
    PartsWithinWhole,

    /// <summary>The unread columns of plots, points and strata are kept, for a method to group or regress by.</summary>
    OtherColumnsKept,
}

/// <param name="Find">Gives a visit's problems. An error holds the visit.</param>
internal sealed record NewVisitCheck(Func<Visit, IEnumerable<Problem>> Find) : ReaderChange;
