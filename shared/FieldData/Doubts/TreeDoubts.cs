using System.Text.RegularExpressions;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Doubts;

/// <summary>Judges whether an unread column says which trees live, how many a row stands for, or how big they are.</summary>
/// <param name="liveSquares">The sum of <see cref="SeenValue.LiveSquareOf"/> over the table.</param>
internal sealed partial class TreeDoubts(TableLayout layout, double liveSquares, SecondDiameters diameters)
{
    private const int MostStatuses = 12;
    private const int MostWordsOfAName = 5;
    private const int MostCodes = 4;
    private const int MostInATally = 100;
    private const double LeastCorrelation = 0.6;

    private bool IsExpanded => layout.HasAny([Columns.Count, .. TableSchema.TreeExpansions]);

    /// <summary>Words for the dead, on trees that count as live.</summary>
    public Doubt? ByWords(ColumnProfile column)
    {
        if (layout[Columns.Status]?.SetValue is not null || column.IsAbout(Topics.OtherThing))
        {
            return null;
        }

        var isFlag = column.IsAbout(Topics.Dead, Topics.Cut) && !column.IsAbout(Topics.Height, Topics.Derived);
        var hasInitials = layout[Columns.Status] is null && column.VariesWithinVisit
            && column.Values.All(value => value.Key is "L" or "A" or "V" or "D" or "M");
        var dead = column.Values.Where(value => value.Value.LiveSquares > 0 && (SaysDead(value.Key)
            || (isFlag && FieldWords.YesNo.Find(value.Key) == true) || (hasInitials && value.Key is "D" or "M"))).ToList();
        if (dead.Count == 0)
        {
            return null;
        }

        var share = dead.Sum(value => value.Value.LiveSquares) / liveSquares;
        var words = Wording.Some([.. dead.Select(value => HeaderText.Excerpt(value.Key))]);
        var trees = Wording.Count(dead.Sum(value => value.Value.Rows), "row");
        return new Doubt(
            $"mark {trees} as dead or cut ({words}) that now count as live",
            Doubt.Moves(1 - share),
            layout[Columns.Status] is null ? StatusFlags(column) : $"those rows their status in '{layout[Columns.Status]!.Header}'")
        {
            Weight = share,
            Answers = layout[Columns.Status] is null ? [new(Columns.Status.Name, column.Header)] : [],
            Guesses = layout[Columns.Status] is null && column.Values.Count() <= MostStatuses
                ? [new Guess("column", $"status={column.Header}", "It has words for dead trees.")]
                : [],
        };
    }

    public Doubt? ByHeader(ColumnProfile column)
    {
        if (column.IsAbout(Topics.OtherThing, Topics.Derived))
        {
            return null;
        }

        return Status(column) ?? LatinNames(column) ?? (column.IsNumeric && column.Numbers.Max() > 0 ? NamedNumber(column) : null);
    }

    /// <summary>For a header that says nothing.</summary>
    public Doubt? ByNumbers(ColumnProfile column)
    {
        var isTelling = column.IsAbout(
            Topics.Harmless, Topics.Identifier, Topics.OtherThing, Topics.Derived, Topics.Place, Topics.Subplot, Topics.Time,
            Topics.Origin, Topics.Species, Topics.Height, Topics.Diameter, Topics.Slope, Topics.Status, Topics.PlotSize)
            || (column.Header.EndsWith("ID", StringComparison.Ordinal) && !Topics.Status.IsIn(column.Header[..^2]));
        if (!column.VariesWithinVisit)
        {
            return null;
        }

        if (isTelling || !column.IsNumeric || column.Numbers.Min() < 0 || column.Numbers.Max() == 0 || IsRunningNumber(column))
        {
            return isTelling ? null : UnnamedFlag(column);
        }

        var (least, most) = (column.Numbers.Min(), column.Numbers.Max());
        if (column.Numbers.All(double.IsInteger) && most <= MostCodes && least < most && layout[Columns.Status] is null)
        {
            return IsExpanded
                ? StatusCodes(column, "")
                : StatusCodes(column, $", or {Doubt.Column("count", column.Header)} if it counts trees")
                    .ReadAs(Columns.Count, column.Header);
        }

        if (FollowsDiameter(column))
        {
            return layout[Columns.HeightM] is null && most <= Columns.HeightM.Most && RatioToDiameter(column) is < 0.9 or > 1.1
                ? Height(column, $", or {Doubt.Column("fork_dbh_cm", column.Header)} if it is another stem's diameter")
                    .ReadAs(Columns.ForkDbhCm, column.Header)
                : RatioToDiameter(column) is > 0.2 and < 1.5 ? diameters.Of(column) : null;
        }

        // A row with a tag is one tree, unless nearly all rows say so too.
        var mayTally = layout[Columns.Tree] is null || 2 * column.Numbers.Count(value => value == 1) > column.Seen.Count;
        if (column.Numbers.All(double.IsInteger) && least >= 1 && most <= 10 * MostInATally && !IsExpanded && mayTally)
        {
            return column.Numbers.Average() <= MostInATally && column.Blanks < column.Seen.Count ? Count(column) : PerHa(column);
        }

        return least >= 0.1 && most <= 1.3 && least < most && layout[Columns.WoodDensity] is null ? WoodDensity(column) : null;
    }

    private static bool SaysDead(string text) =>
        FieldWords.SpeltOut(text) is TreeStatus.Dead or TreeStatus.Cut || DeadRemark().IsMatch(text);

    private static string StatusFlags(ColumnProfile column)
    {
        var unknown = column.Values.Select(value => KeyText.Clean(value.Key)).Where(text => FieldWords.Status.Find(text) is null).ToList();
        var codes = unknown.Select(text => ShellText.Flag("code", $"status:{text}={Guess.Blank}"));
        return Doubt.Column("status", column.Header) + unknown.Count switch
        {
            0 => "",
            <= MostStatuses => $" {string.Join(' ', codes)}, with live, dead or cut for each {Guess.Blank}",
            _ => " and a --code for each value, or a status column of its own",
        };
    }

    private Doubt? Status(ColumnProfile column)
    {
        var values = column.Values.Count();
        var isAboutStatus = column.IsAbout(Topics.Status, Topics.Dead, Topics.Live, Topics.Cut) && !column.IsAbout(Topics.Height);
        var areAllLive = column.Blanks == 0 && column.Values.All(value => FieldWords.SpeltOut(value.Key) == TreeStatus.Live);
        var areAllNo = column.IsAbout(Topics.Dead, Topics.Cut) && column.Values.All(value => FieldWords.YesNo.Find(value.Key) == false);
        return layout[Columns.Status] is null && isAboutStatus && !areAllLive && !areAllNo && values <= 5 * MostStatuses
            && (values > 1 || column.Blanks > 0 || column.IsNumeric)
            ? StatusCodes(column, "")
            : null;
    }

    private Doubt? UnnamedFlag(ColumnProfile column) => layout[Columns.Status] is null
        && column.Values.Select(value => FieldWords.YesNo.Find(value.Key)).Distinct().ToList() is [not null, not null]
        ? StatusCodes(column, "")
        : null;

    // The commonest value is most likely the one for the living.
    private Doubt StatusCodes(ColumnProfile column, string otherwise)
    {
        var marked = column.Values.Sum(value => value.Value.LiveSquares);
        var commonest = Math.Max(liveSquares - marked, column.Values.Max(value => value.Value.LiveSquares));
        return new Doubt(
            "tell dead trees from live ones, and all now count as live",
            column.Values.Count() == 1 && column.Blanks == 0
                ? "no tree would count as live, if its one value means dead"
                : $"{Doubt.Moves(liveSquares > 0 ? commonest / liveSquares : 1)}, if only its commonest value means live",
            StatusFlags(column) + otherwise).ReadAs(Columns.Status, column.Header);
    }

    private Doubt? LatinNames(ColumnProfile column)
    {
        var named = column.Seen.Where(seen => seen.Tree is not null).ToList();
        var coded = named.Count(seen => !seen.Tree!.Species.Contains(' ') && Binomial().IsMatch(seen.Text));
        return layout[Columns.Species]?.SetValue is null && column.IsAbout(Topics.Species) && 2 * coded > named.Count
            && !column.IsAbout(Topics.Harmless)
            ? new Doubt(
                $"name the species, of which '{layout[Columns.Species]!.Header}' has only codes",
                "other equations may serve, which can move the carbon by tens of percent",
                Doubt.Column("species", column.Header)).ReadAs(Columns.Species, column.Header)
            : null;
    }

    private Doubt? NamedNumber(ColumnProfile column)
    {
        if (column.IsAbout(Topics.Diameter))
        {
            return column.IsAbout(Topics.Harmless, Topics.Height) || layout[Columns.DbhCm]?.SetValue is not null
                ? null
                : diameters.Of(column);
        }

        if (column.IsAbout(Topics.Height))
        {
            var isPlain = !column.IsAbout(Topics.Harmless, Topics.Time) && HeaderPhrase.Words(column.Header).Length <= MostWordsOfAName;
            var guess = HeaderGuesses.ForUnit(new Binding(TableSchema.OursOf(Columns.HeightM), [column.Cell], column.Header), layout);
            return layout[Columns.HeightM] is null && isPlain ? Height(column, "") with { Guesses = [guess] } : null;
        }

        if (column.IsAbout(Topics.Expansion))
        {
            return !layout.HasAny(TableSchema.TreeExpansions) && !column.IsAbout(Topics.PlotSize, Topics.Harmless) ? PerHa(column) : null;
        }

        if (column.IsAbout(Topics.WoodDensity))
        {
            return column.Numbers.Max() > Columns.WoodDensity.Most ? IsExpanded ? null : PerHa(column)
                : layout[Columns.WoodDensity] is null ? WoodDensity(column) : null;
        }

        // "No" and "number" head a tally as often as a list.
        var mayCount = column.IsAbout(Topics.Count) || HeaderPhrase.Gist(column.Header) is "no" or "nr" or "num" or "number";
        var tally = new Guess("column", $"count={column.Header}", "It seems to count the trees of each row.");
        return mayCount && !IsExpanded && column.Numbers.Max() > 1 && !IsRunningNumber(column)
            ? Count(column) with { Guesses = column.VariesWithinVisit ? [tally] : [] }
            : null;
    }

    private static Doubt Count(ColumnProfile column) => new Doubt(
        "be the number of trees that each row stands for",
        Doubt.Moves(WeightedMean(column)),
        Doubt.Column("count", column.Header)).ReadAs(Columns.Count, column.Header);

    private Doubt PerHa(ColumnProfile column) => new Doubt(
        "be the trees per hectare that each row stands for, and not the whole plot's",
        $"a row would count about {WeightedMean(column):#,0.#} times a hectare, whatever the plot's size",
        $"{Doubt.Column("per_ha", column.Header)} (or per_acre)"
            + (layout[Columns.Count] is { Cells: [_] } count ? $" with {ShellText.Flag("ignore", count.Header)}" : ""))
        .ReadAs(Columns.PerHa, column.Header, ignore: layout[Columns.Count] is { Cells: [_] } tally ? tally.Header : null);

    private static Doubt Height(ColumnProfile column, string otherwise) => new Doubt(
        "be the trees' height",
        "equations that use height would serve, which can move the carbon by tens of percent",
        $"{Doubt.Column("height_m", column.Header)}, with its own unit in the name{otherwise}").ReadAs(Columns.HeightM, column.Header);

    private static Doubt WoodDensity(ColumnProfile column) => new Doubt(
        "be the wood density",
        $"equations that use density would take about {WeightedMean(column):0.00} g/cm3, and move in proportion",
        Doubt.Column("wood_density_g_cm3", column.Header)).ReadAs(Columns.WoodDensity, column.Header);

    private static double WeightedMean(ColumnProfile column)
    {
        var weighed = column.Seen.FindAll(seen => seen.Number is not null && SeenValue.LiveSquareOf(seen.Tree) > 0);
        return weighed.Count == 0
            ? column.Numbers.Average()
            : weighed.Sum(seen => seen.Number!.Value * SeenValue.LiveSquareOf(seen.Tree))
                / weighed.Sum(seen => SeenValue.LiveSquareOf(seen.Tree));
    }

    private static bool IsRunningNumber(ColumnProfile column)
    {
        var steps = column.Seen.Zip(column.Seen.Skip(1)).Where(pair => pair.First.Visit == pair.Second.Visit).ToList();
        var isUnique = column.Seen.Count >= 20 && column.Seen.DistinctBy(seen => (seen.Visit, seen.Text)).Count() == column.Seen.Count
            && column.Numbers.All(double.IsInteger) && steps.Count >= 15;
        var neverFalls = steps.Count >= 15 && steps.TrueForAll(pair => pair.Second.Number >= pair.First.Number);
        var numbersStems = steps.Count >= 15
            && steps.TrueForAll(pair => pair.Second.Number == 1 || pair.Second.Number - pair.First.Number == 1);
        return isUnique || neverFalls || numbersStems
            || (steps.Count > 1 && 10 * steps.Count(pair => pair.Second.Number - pair.First.Number == 1) >= 7 * steps.Count);
    }

    private static List<double> Ratios(ColumnProfile column) =>
        [.. column.Seen.Where(seen => seen.Number > 0).Select(seen => seen.Number / seen.Tree?.DbhCm).OfType<double>().Order()];

    private static double? RatioToDiameter(ColumnProfile column) => Ratios(column) is [_, ..] ratios ? ratios[ratios.Count / 2] : null;

    // Among few rows any column may seem to, so the bar is higher there.
    private static bool FollowsDiameter(ColumnProfile column)
    {
        var pairs = column.Seen.Where(seen => seen is { Number: > 0, Tree.DbhCm: not null })
            .Select(seen => (X: seen.Tree!.DbhCm!.Value, Y: seen.Number!.Value))
            .ToList();
        if (pairs.Count < 3)
        {
            return false;
        }

        var (meanX, meanY) = (pairs.Average(pair => pair.X), pairs.Average(pair => pair.Y));
        var spread = Math.Sqrt(pairs.Sum(pair => Math.Pow(pair.X - meanX, 2)) * pairs.Sum(pair => Math.Pow(pair.Y - meanY, 2)));
        return pairs.Sum(pair => (pair.X - meanX) * (pair.Y - meanY)) / spread > (pairs.Count < 15 ? 0.9 : LeastCorrelation);
    }

    [GeneratedRegex(@"^\p{Lu}\p{Ll}+ \p{Ll}{2,}")]
    private static partial Regex Binomial();

    // "Dead top" and "next to a dead tree" say nothing against the tree itself.
    [GeneratedRegex(@"^(tree (is )?|standing |recently |recent |found )?dead( tree| standing)?\s*([,;.(]|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex DeadRemark();
}
