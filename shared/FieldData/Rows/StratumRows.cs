using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Rows;

/// <summary>Strata, from their own table or from the areas that a flat table carries.</summary>
internal sealed class StratumRows
{
    private readonly OrderedDictionary<string, Stratum> listed = new(StringComparer.OrdinalIgnoreCase);
    private readonly OrderedDictionary<string, Stratum> carried = new(StringComparer.OrdinalIgnoreCase);

    public List<string> CarriedOnly => [.. carried.Keys.Except(listed.Values.Select(row => row.Name), StringComparer.OrdinalIgnoreCase)];

    public void Read(Row row, OtherCells others)
    {
        var planted = row.Number(Columns.PlantedYear);
        var stratum = new Stratum
        {
            Name = row.RequiredText(Columns.Stratum),
            AreaHa = row.Cell(Columns.AreaHa) == "0" ? null : row.Number(Columns.AreaHa),
            StockedFraction = row.Number(Columns.StockedFraction) ?? 1,
            PlantedYear = (int?)planted,
            Control = row.Text(Columns.Control),
            Campaign = row.Text(Columns.Campaign),
            Unit = row.Text(Columns.EstimationUnit),
            PostStratum = row.Code(Columns.PostStratum, row.Edition.YesNo),
            ConvertedFrom = row.Text(Columns.ConvertedFrom),
            SoilType = row.Text(Columns.SoilType),
            Columns = others.Read(),
            Source = row.Source,
        };
        var key = $"{stratum.Name}\n{stratum.Campaign}";
        if (!row.HasErrors && !listed.TryAdd(key, stratum))
        {
            var first = listed[key].Source!.Value;
            var joined = $"stratum={row.HeaderOf(Columns.EstimationUnit)}+{row.HeaderOf(Columns.Stratum)}";
            row.Error("duplicate_stratum", Columns.Stratum, $"Stratum {stratum.Name} is also on line {first.Line} of {first.File}. "
                + (listed[key].Unit == stratum.Unit
                    ? "Remove one row; if its area changed, give each a campaign."
                    : $"If strata are named within units, give {row.Edition.Flag("column", joined)}, and the plots both columns."));
        }
    }

    /// <summary>Takes the stratum's area from a row of plots or trees.</summary>
    public void ReadCarried(Row row, string? name, ProblemList problems)
    {
        if (row.Number(Columns.StratumAreaHa) is not { } areaHa)
        {
            return;
        }

        var stocked = row.Number(Columns.StockedFraction) ?? 1;
        var stratum = new Stratum { Name = name ?? Stratum.DefaultName, AreaHa = areaHa, StockedFraction = stocked, Source = row.Source };
        if (!carried.TryAdd(stratum.Name, stratum) && carried[stratum.Name] is var first
            && (first.AreaHa, first.StockedFraction) != (areaHa, stocked))
        {
            problems.Add(Conflict(stratum, first));
        }
    }

    public List<Stratum> Build(ProblemList problems)
    {
        var controls = listed.Values.Select(stratum => stratum.Control).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var stratum in listed.Values.Where(stratum => stratum.AreaHa is null && !controls.Contains(stratum.Name)))
        {
            var message = $"Stratum {stratum.Name} has no area. Fill it in; only a stratum named as another's control needs none.";
            problems.Add(Problem.Error("missing_value", message).At(stratum.Source, Columns.AreaHa.Name));
        }

        var byName = listed.Values.ToLookup(stratum => stratum.Name, StringComparer.OrdinalIgnoreCase);
        foreach (var stratum in carried.Values.Where(stratum => byName.Contains(stratum.Name)))
        {
            if (byName[stratum.Name].All(other => other.AreaHa != stratum.AreaHa))
            {
                problems.Add(Conflict(stratum, byName[stratum.Name].First()));
            }
        }

        return [.. listed.Values, .. carried.Values.Where(stratum => !byName.Contains(stratum.Name))];
    }

    private static Problem Conflict(Stratum stratum, Stratum first) => Problem.Error(
        "conflicting_values",
        $"Stratum {stratum.Name} has another area or stocked fraction on line {first.Source?.Line} of {first.Source?.File}. "
            + "Make them agree; an area that changes goes in a strata table, with a campaign.")
        .At(stratum.Source, Columns.StratumAreaHa.Name);
}
