using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.FieldData.Rows;

/// <summary>Reads the stems of a tree table, one row at a time. A result is of use only if the row has no errors.</summary>
internal sealed class TreeRows(Row row)
{
    private readonly bool hasStem = row.Layout.HasAny(Columns.Stem);
    private readonly bool hasSecondReading = row.Layout.HasAny(Columns.CrossDbhCm);
    private readonly bool hasForks = row.Layout.HasAny(Columns.ForkDbhCm);
    private readonly bool hasOwnArea = row.Layout.HasAny(Columns.CountedAreaM2, Columns.CountedRadiusM);
    private readonly bool hasMasses = row.Layout.HasAny(Columns.StatedMasses);
    private readonly Dictionary<(object Visit, string Tag), int> stemsSeen = [];
    private readonly SpeciesNames names = new(row, Columns.Species);

    /// <summary>The last row had a live tree with no diameter, which is left out with a warning.</summary>
    public bool WasLeftOut { get; private set; }

    /// <summary>Whether the last row may have more than the one stem.</summary>
    public bool HasForks => hasForks || row.Notation?.FurtherStemsCm.Count > 0;

    /// <summary>Null for a row that only says that the plot was visited.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tree? Read(object visit)
    {
        WasLeftOut = false;
        var (dbhCm, d05Cm, heightM) = MeasurementRows.SizeOf(row);
        var tree = new Tree
        {
            Tag = hasStem ? TagOfStem(visit) : row.Text(Columns.Tree),
            Species = names.Read() ?? "",
            DbhCm = hasSecondReading ? MeanOf(dbhCm, row.Number(Columns.CrossDbhCm)) : dbhCm,
            D05Cm = d05Cm,
            HeightM = heightM,
            Status = row.Code(Columns.Status, row.Edition.Statuses) ?? TreeStatus.Live,
            Count = row.Number(Columns.Count) ?? 1,
            PerHa = row.Number(Columns.PerHa) ?? (hasOwnArea ? 10_000 / CountedAreaM2() : null),
            WoodDensityGCm3 = row.Number(Columns.WoodDensity),
            PomM = row.Number(Columns.PomM),
            Decay = row.Code(Columns.Decay, CodeWords.Decay) is > 0 and var decay ? decay : null,
            Broken = row.Code(Columns.Broken, row.Edition.YesNo),
            Stated = hasMasses ? StatedMass() : null,
            Source = row.Source,
        };
        if (tree is { Status: TreeStatus.Live, Decay: not null })
        {
            row.Warning("odd_value", Columns.Decay, "This tree has a decay class and counts as live. If it is dead, say so in its status.");
        }

        return tree.Species.Length > 0 && (tree.DbhCm ?? d05Cm) is not null ? tree : Incomplete(tree);
    }

    /// <summary>The further stems of the tree that was just read. The row's height is the main stem's, which carries its masses.</summary>
    public List<Tree> ForksOf(Tree tree) =>
    [
        .. row.Notation!.FurtherStemsCm.ToList().Concat(row.Numbers(Columns.ForkDbhCm)).Select((dbhCm, index) => tree with
        {
            Tag = tree.Tag is null ? null : $"{tree.Tag}+{index + 2}",
            DbhCm = dbhCm,
            D05Cm = null,
            HeightM = null,
            Stated = tree.Stated is { } all
                ? new StatedMass(0 * all.AbovegroundKg, 0 * all.RootsKg, 0 * all.AbovegroundCarbonKg, 0 * all.RootsCarbonKg)
                : null,
        }),
    ];

    private static double? MeanOf(double? one, double? other) => (one + other) / 2 ?? one ?? other;

    private StatedMass? StatedMass()
    {
        const string Consequence = "It was left blank, which matters only on the route stated.";
        var stated = new StatedMass(
            row.SpareNumber(Columns.AbovegroundKg, Consequence),
            row.SpareNumber(Columns.RootsKg, Consequence),
            row.SpareNumber(Columns.AbovegroundCarbonKg, Consequence),
            row.SpareNumber(Columns.RootsCarbonKg, Consequence));
        return stated is (null, null, null, null) ? null : stated;
    }

    // As for the plot, an area is horizontal and a radius runs along the slope.
    private double? CountedAreaM2() => row.Number(Columns.CountedAreaM2) ?? (row.Number(Columns.CountedRadiusM) is { } radiusM
        ? Math.PI * radiusM * radiusM * Math.Cos(double.DegreesToRadians(row.Number(Columns.SlopeDeg) ?? 0))
        : null);

    private string? TagOfStem(object visit)
    {
        var (tag, stem) = (row.Text(Columns.Tree), row.Text(Columns.Stem));
        if (tag is null || stem != FieldWords.ByRow)
        {
            return tag is null || stem is null ? tag : $"{tag}+{stem}";
        }

        var number = ++CollectionsMarshal.GetValueRefOrAddDefault(stemsSeen, (visit, tag.ToUpperInvariant()), out _);
        if (number > 1)
        {
            row.Notation!.Note("tags_repeated", Columns.Tree, $"Tag {tag} comes again here, and counts as a further stem of its tree. "
                + "If the row is there twice, remove it.");
        }

        return number == 1 ? tag : $"{tag}+{number}";
    }

    private Tree? Incomplete(Tree tree)
    {
        var written = row.Cell(Columns.DbhCm) ?? row.Cell(Columns.D05Cm);
        var isZero = row.Notation is not null && FieldNotation.IsNoSize(written) && (tree.DbhCm ?? tree.D05Cm) is null;
        var hasDiameter = written is not null && !isZero;
        var hasSpecies = row.Cell(Columns.Species) is not null || tree.Species.Length > 0;
        var namesNoSpecies = !hasSpecies || row.Layout[Columns.Species]?.SetValue is not null
            || HeaderText.Squash(tree.Species) is "none" or "notrees" or "empty";
        var isLive = tree.Status == TreeStatus.Live;
        var isNamed = hasSpecies && HeaderText.Squash(tree.Species) is not ("none" or "notrees" or "empty");
        if (!hasDiameter && isLive && row.Notation is not null && !row.HasErrors && LeavesOut(tree, written, isNamed))
        {
            WasLeftOut = true;
            return null;
        }

        var hasHeight = row.Cell(Columns.HeightM) is { } height && !(row.Notation is not null && FieldNotation.IsZero(height));
        if (!hasDiameter && isLive && (tree.Count == 0 || (namesNoSpecies && !hasHeight)))
        {
            return null;
        }

        if (!hasSpecies && (isLive || (hasDiameter && !row.Edition.Has(ReaderRule.UnnamedDeadTrees))))
        {
            MissingSpecies();
        }

        if (isLive && (tree.DbhCm ?? tree.D05Cm) is null && (!hasDiameter || !row.HasErrors) && !HasUnknownStatus())
        {
            MissingDiameter();
        }

        return tree;
    }

    private bool LeavesOut(Tree tree, string? written, bool isNamed)
    {
        if (written == FieldWords.Skip)
        {
            row.Notation!.Note("trees_left_out", Columns.DbhCm, "This live tree has no diameter, and was left out as the mapping says. "
                + "The figures of its plot are too low by its share.");
            return true;
        }

        var isShort = tree.HeightM <= MeasurementRows.BreastHeightM || (FieldNotation.IsZero(written) && tree.HeightM is null);
        if (written == FieldWords.TooSmall || (isShort && isNamed))
        {
            row.Notation!.Note("too_small", Columns.DbhCm, "This live tree has no diameter above 0. It was taken as too small to measure, "
                + "and is in no figure. If it was only missed, fill in its diameter.");
            return true;
        }

        return false;
    }

    // It may well mean dead, and then no diameter is lacking.
    private bool HasUnknownStatus() =>
        row.Edition.Has(ReaderRule.SafeAdvice) && row.Cell(Columns.Status) is { } status && row.Edition.Statuses.Find(status) is null;

    private void MissingSpecies()
    {
        if (!row.Edition.Has(ReaderRule.SafeAdvice) || row.Layout is not { Table.Kind: null } layout
            || layout[Columns.Species]?.Cells is not [var cell])
        {
            row.RequiredText(Columns.Species);
            return;
        }

        var flag = ShellText.Flag("code", $"species:{KeyText.Clean(row.Raw[cell])}=unknown");
        row.Error("missing_value", Columns.Species, $"{row.HeaderOf(Columns.Species)} has no value on this row. Fill it in, "
            + $"or give {flag} to weigh such trees by an equation for any tree.");
    }

    private void MissingDiameter()
    {
        var column = row.Layout[Columns.DbhCm] is null ? Columns.D05Cm : Columns.DbhCm;
        var message = $"This live tree has no diameter in {row.HeaderOf(column)}. Fill it in, or mark the tree dead or cut.";
        if (row.Notation is not null && row.Layout.Table.Kind is null && row.Layout[column]?.Cells is [var cell])
        {
            string Flag(string meaning) => ShellText.Flag("code", $"{column.Name}:{KeyText.Clean(row.Raw[cell])}={meaning}");
            message += $" If all such trees were too small to measure, give {Flag(FieldWords.TooSmall)}. "
                + $"To leave them out although that understates their plots, give {Flag(FieldWords.Skip)}.";
        }

        row.Error("missing_value", column, message);
    }
}
