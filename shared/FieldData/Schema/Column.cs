namespace ForestCarbon.FieldData.Schema;

/// <summary>A way to name a column's quantity, such as diameter or girth.</summary>
/// <param name="Stems">Ours first, then everyday names, with spaces between.</param>
/// <param name="Units">The units that may follow; null for text.</param>
internal sealed record Measure(string Stems, Unit[]? Units)
{
    public string Stem { get; } = Stems.Split(' ')[0];

    public string NameIn(Unit? unit) => unit?.Name is { Length: > 0 } suffix ? $"{Stem}_{suffix}" : Stem;
}

/// <summary>One of our columns: its names, its units and the values that are possible.</summary>
internal sealed class Column(int index, Measure[] measures)
{
    public int Index { get; } = index;

    public Measure[] Measures { get; } = measures;

    public string Name { get; } = measures[0].NameIn(measures[0].Units?[0]);

    public bool IsNumber { get; } = measures[0].Units is not null;

    public double Least { get; init; }

    public double Most { get; init; }

    /// <summary>The value must be above <see cref="Least"/>, not merely reach it.</summary>
    public bool ExcludesLeast { get; init; }

    /// <summary>Files may have it, and it is folded into other columns as they are read. Forms and corrections lack it.</summary>
    public bool IsOnlyInFiles { get; init; }

    /// <summary>Without a unit, its names mean something else.</summary>
    public bool NeedsUnit { get; init; }

    /// <summary>What to do about a value outside its range.</summary>
    public string Remedy { get; init; } = "Correct it, or check the column's unit.";

    public string Range => ExcludesLeast ? $"above {Least} and at most {Most:#,0.###}" : $"from {Least} to {Most:#,0.###}";

    public bool Allows(double value) => (ExcludesLeast ? value > Least : value >= Least) && value <= Most;
}

/// <summary>What a header says: a column, and the unit that it is written in.</summary>
/// <param name="Column">The column.</param>
/// <param name="Measure">The name of the quantity that the header uses.</param>
/// <param name="Unit">Null for text, and for a number whose header does not say.</param>
/// <param name="Rank">Of two headers for one column, the lower rank serves.</param>
internal sealed record Spelling(Column Column, Measure Measure, Unit? Unit, int Rank)
{
    public string Name => Measure.NameIn(Unit);

    public bool LacksUnit => Column.IsNumber && Unit is null;
}
