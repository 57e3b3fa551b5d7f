using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Tables;

/// <summary>Where a table's value for one column comes from.</summary>
/// <param name="Spelling">The column and the table's unit.</param>
/// <param name="Cells">One cell, several that join into a key, or none for a set value.</param>
/// <param name="Header">What the table calls it.</param>
internal sealed record Binding(Spelling Spelling, int[] Cells, string Header)
{
    public string? SetValue { get; init; }

    /// <summary>The rule of the mapping that made this binding, if one did.</summary>
    public object? Rule { get; init; }

    /// <summary>Turns a cell that no code of the mapping matches into our own words, or into null for no value.</summary>
    public Func<string, string?>? Translate { get; init; }

    /// <summary>What the table's layout means by a cell with no value.</summary>
    public string? IfMissing { get; init; }
}

/// <summary>A table, its kind, and the source of each of its columns.</summary>
internal sealed class TableLayout(HeadedTable table, TableKind? kind)
{
    private readonly Binding?[] bindings = new Binding?[Columns.Total];

    public HeadedTable Table => table;

    /// <summary>Null for a table that is passed over.</summary>
    public TableKind? Kind => kind;

    public Evidence Evidence { get; set; }

    /// <summary>Its name or the user said what it is; otherwise only its columns did.</summary>
    public bool IsNamed => Evidence >= Evidence.Name;

    /// <summary>Headers that name a number but not its unit.</summary>
    public List<Binding> WithoutUnit { get; } = [];

    public List<Problem> Problems { get; } = [];

    /// <summary>Flags that would probably mend the table's errors.</summary>
    public List<Guess> Guesses { get; } = [];

    /// <summary>The doubts over its unread columns, once its rows have been read.</summary>
    public List<ColumnQuestion> Questions { get; } = [];

    public bool IsReadable => kind is not null && Problems.TrueForAll(problem => problem.Severity != Severity.Error);

    public IEnumerable<Binding> Bindings => bindings.OfType<Binding>();

    public IEnumerable<int> UnreadCells => Enumerable.Range(0, table.Headers.Length)
        .Where(cell => table.Headers[cell].Length > 0 && !Bindings.Any(binding => binding.Cells.Contains(cell)));

    public IEnumerable<string> IgnoredHeaders => UnreadCells.Select(cell => table.Headers[cell]);

    /// <summary>The values of the first rows.</summary>
    public ColumnSamples Samples => field ??= new ColumnSamples(table);

    public Binding? this[Column column]
    {
        get => bindings[column.Index];
        set => bindings[column.Index] = value;
    }

    public bool HasAny(params Column[] columns) => Array.Exists(columns, column => this[column] is not null);

    /// <summary>Whether the table itself has a header for one of these, with or without a unit.</summary>
    public bool Mentions(params Column[] columns) =>
        Array.Exists(columns, column => this[column]?.Cells.Length > 0 || WithoutUnit.Exists(bare => bare.Spelling.Column == column));

    /// <summary>Reads a column that is text, or is in our own unit, from one cell.</summary>
    public void Bind(Column column, int cell, Func<string, string?>? translate = null) =>
        this[column] = new Binding(TableSchema.OursOf(column), [cell], table.Headers[cell]) { Translate = translate };

    public void Report(Problem problem, string? column = null) => Problems.Add(table.AtHeader(problem, column));
}
