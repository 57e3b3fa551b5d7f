using System.Globalization;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Rows;

/// <summary>A project's species table: what its crews' codes stand for, and each species' wood density.</summary>
internal sealed class SpeciesRows
{
    private readonly Dictionary<string, Listed> byCode = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Listed> byName = new(StringComparer.OrdinalIgnoreCase);

    public void Read(Row row)
    {
        var code = row.Text(Columns.SpeciesCode);
        var name = new SpeciesNames(row, Columns.SpeciesName).Read() ?? code ?? row.RequiredText(Columns.SpeciesName);
        var listed = new Listed(name, row.Number(Columns.WoodDensity), row.Source);
        var (key, table) = code is null ? (name, byName) : (code, byCode);
        if (!row.HasErrors && !table.TryAdd(key, listed) && table[key] with { Source = row.Source } != listed)
        {
            row.Error(
                "conflicting_values",
                code is null ? Columns.SpeciesName : Columns.SpeciesCode,
                $"'{key}' has another name or wood density on line {table[key].Source.Line} of {table[key].Source.File}. Keep one row.");
        }

        byName.TryAdd(name, listed);
    }

    /// <summary>Gives the trees their names, and a wood density where their own rows have none.</summary>
    public FieldReading ApplyTo(FieldReading reading) => byName.Count == 0 ? reading : reading with
    {
        Parts = [.. reading.Parts.Select(part => part with
        {
            Trees = [.. part.Trees.Select(Named)],
            Logs = part.Logs?.Select(log => log with { Species = Find(log.Species)?.Name ?? log.Species }).ToList(),
            BadRows = [.. part.BadRows.Select(Named)],
        })],
        Harvest = [.. reading.Harvest.Select(Named)],
        Felling = reading.Felling with { Trees = [.. reading.Felling.Trees.Select(Named)] },
        Stands = [.. reading.Stands.Select(stand => stand with { Species = Find(stand.Species)?.Name ?? stand.Species })],
    };

    /// <summary>The table acts only on the files that it comes with, so alone it would be taken and then change nothing.</summary>
    public Problem? FaultIfAlone(bool hasTrees) => byName.Count == 0 || hasTrees
        ? null
        : Problem.Error("species_table_alone", "A species table serves only the trees that come with it. Send it with the tree tables.")
            .At(byName.Values.First().Source);

    public string? NameOf(string? written) => Find(written)?.Name ?? written;

    private Listed? Find(string? written) =>
        written is null ? null : byCode.GetValueOrDefault(written) ?? byName.GetValueOrDefault(written);

    private Tree Named(Tree tree) => Find(tree.Species) is { } listed
        ? tree with { Species = listed.Name, WoodDensityGCm3 = tree.WoodDensityGCm3 ?? listed.WoodDensityGCm3 }
        : tree;

    private HarvestTree Named(HarvestTree tree) => Find(tree.Species) is { } listed
        ? tree with { Species = listed.Name, WoodDensityGCm3 = tree.WoodDensityGCm3 ?? listed.WoodDensityGCm3 }
        : tree;

    // A reviewer corrects a bad row without the species table, so the row must already hold what the table says.
    private BadRow Named(BadRow row)
    {
        if (Find(row.Cells.GetValueOrDefault(Columns.Species.Name)) is not { } listed)
        {
            return row;
        }

        SortedDictionary<string, string> cells = new(row.Cells.ToDictionary(), StringComparer.Ordinal);
        cells[Columns.Species.Name] = listed.Name;
        if (listed.WoodDensityGCm3 is { } density)
        {
            cells.TryAdd(Columns.WoodDensity.Name, density.ToString(CultureInfo.InvariantCulture));
        }

        return row with { Cells = cells };
    }

    private sealed record Listed(string Name, double? WoodDensityGCm3, SourceLine Source);
}
