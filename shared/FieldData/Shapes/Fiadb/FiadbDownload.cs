using System.Text.RegularExpressions;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>The tables of one state, which share a prefix such as <c>RI_</c>, or none.</summary>
internal sealed partial class FiadbDownload(ILookup<string, RawTable> tables)
{
    private static readonly string[] OfPopulation = ["POP_EVAL", "POP_EVAL_TYP", "POP_ESTN_UNIT", "POP_STRATUM", "POP_PLOT_STRATUM_ASSGN"];
    private static readonly string[] Needed = [.. OfPopulation, "PLOT", "COND", "TREE"];

    public FiadbTable this[string name] => Find(name)!;

    /// <summary>Tables of plots and trees with none of the population's are no download, and are read like any others.</summary>
    /// <exception cref="InputRefusedException">A download lacks a table that is needed.</exception>
    public static List<FiadbDownload> Among(IEnumerable<RawTable> tables) =>
    [
        .. tables
            .GroupBy(table => Split(table).Prefix)
            .Select(state => state.ToLookup(table => Split(table).Name))
            .Where(state => OfPopulation.SelectMany(name => state[name]).Any(table => new FiadbTable(table).Has("EVALID")))
            .Select(Whole),
    ];

    /// <summary>Whether a table that lies beside a download is one of FIADB's many, by its name and its keys.</summary>
    public static bool IsOfTheDatabase(RawTable table, string[] headers) =>
        Needed.Contains(Split(table).Name)
        || (TableName().IsMatch(table.Stem) && (headers.Length == 0 || table.Stem.Contains("REF_", StringComparison.Ordinal)))
        || new FiadbTable(table).Headers.Any(header => header is "CN" or "PLT_CN" or "TRE_CN" or "STATECD" or "CREATED_DATE");

    public static bool IsNamed(RawTable table, string name) => Split(table).Name == name;

    public FiadbTable? Find(string name) => tables[name].FirstOrDefault() is { } table ? new FiadbTable(table) : null;

    private static FiadbDownload Whole(ILookup<string, RawTable> state)
    {
        var known = OfPopulation.SelectMany(name => state[name]).First();
        if (Needed.Where(name => !state.Contains(name)).ToList() is [_, ..] lacking)
        {
            var message = $"These are FIADB tables, and {string.Join(", ", lacking)} must come with them, named alike.";
            throw new InputRefusedException(Problem.Error("missing_table", message) with { File = known.Name });
        }

        if (Needed.FirstOrDefault(name => state[name].Count() > 1) is { } doubled)
        {
            var message = $"FIADB's table {doubled} is here twice. Leave one out.";
            throw new InputRefusedException(Problem.Error("conflicting_values", message) with { File = state[doubled].Last().Name });
        }

        return new FiadbDownload(state);
    }

    private static (string Prefix, string Name) Split(RawTable table)
    {
        var stem = table.Stem.ToUpperInvariant();
        var prefix = StatePrefix().Match(stem).Value;
        return (prefix, stem[prefix.Length..]);
    }

    [GeneratedRegex("^([A-Z]{2}|ENTIRE)_")]
    private static partial Regex StatePrefix();

    [GeneratedRegex("^[A-Z][A-Z0-9_]+$")]
    private static partial Regex TableName();
}
