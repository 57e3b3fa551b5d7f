using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Doubts;

/// <summary>Judges whether an unread column says which visit a row belongs to, or what land the visit covers.</summary>
internal sealed class VisitDoubts(TableLayout layout)
{
    // Names of places come in long runs, where a note on each tree changes from row to row.
    private const int LeastRowsOfAPlace = 2;
    private const int MostPlacesInAPlot = 40;
    private const int MostNestedSizes = 5;

    private bool IsSizeOfPlotUsed => !layout.HasAny(TableSchema.TreeExpansions);

    private bool IsSizeSet => TableSchema.PlotSizes.Any(size => layout[size]?.SetValue is not null);

    public Doubt? Of(ColumnProfile column) => Census(column) ?? Size(column) ?? Place(column) ?? Slope(column);

    public Doubt? OfPlotsTable(ColumnProfile column) => NotReached(column) ?? Size(column) ?? Slope(column) ?? Census(column);

    public Doubt? Census(ColumnProfile column)
    {
        if (!column.VariesWithinVisit || (column.IsAbout(Topics.Origin, Topics.Harmless) && !IsNamedForCensus(column)))
        {
            return null;
        }

        var values = column.Values.Select(value => value.Key).ToList();
        var years = values.Select(text => DateText.YearIn(text) is { } year && IsYearOrDate(text) ? year : null).ToList();
        var holdsYears = !years.Contains(null) && years.Distinct().Count() > 1 && !column.IsAbout(Topics.Derived, Topics.Diameter);
        var holdsRounds = IsNamedForCensus(column) && years.TrueForAll(year => year is null) && values.Count <= 30
            && !column.IsAbout(Topics.Diameter, Topics.Height) && !values.Exists(text => text.Contains(':') || text.Contains('/'));
        if (!holdsYears && !holdsRounds)
        {
            return null;
        }

        var isDate = holdsYears && values.Exists(text => KeyText.Clean(text).Length > 4);
        var setAside = layout[Columns.Campaign]?.SetValue is null ? "" : " in place of --set campaign";
        var censuses = Math.Max(2, PerVisit(column, seen => holdsYears ? DateText.YearIn(seen.Text) : seen.Text));
        return new Doubt(
            "tell censuses apart, which now count as one visit",
            layout.Kind == TableKind.Trees ? Doubt.Moves(1 / censuses) : "each census would have figures of its own",
            Doubt.Column(isDate ? "date" : "campaign", column.Header) + setAside)
        {
            Answers = [new(isDate ? "date" : "campaign", column.Header)],
            Guesses = layout.HasAny(Columns.Campaign) || (isDate && layout.HasAny(Columns.Date))
                ? []
                : [new Guess("column", $"{(isDate ? "date" : "campaign")}={column.Header}", "It seems to tell the censuses apart.")],
        };
    }

    private static bool IsNamedForCensus(ColumnProfile column) => column.IsAbout(Topics.Time) && !column.IsAbout(Topics.Origin);

    private static bool IsYearOrDate(string text) =>
        KeyText.Clean(text).Length == 4 || DateText.Readings(text).Count > 0 || DateText.FromDecimalYear(text) is not null;

    private static double PerVisit(ColumnProfile column, Func<SeenValue, string?> valueOf) =>
        column.Seen.GroupBy(seen => seen.Visit).Average(visit => visit.Select(valueOf).Distinct().Count());

    private Doubt? Place(ColumnProfile column)
    {
        var isSubplot = column.IsAbout(Topics.Subplot);
        var isMeasure = column.IsAbout(Topics.Derived, Topics.OtherThing, Topics.Harmless, Topics.Species)
            || column.Numbers.Any(value => !double.IsInteger(value));
        if (!column.VariesWithinVisit || isMeasure || !(isSubplot || column.IsAbout(Topics.Place) || HoldsPlaceNames(column)))
        {
            return null;
        }

        var units = Math.Max(1.01, PerVisit(column, seen => seen.Text));
        var plot = layout[Columns.Plot]!;
        var key = plot.SetValue is not null ? column.Header
            : isSubplot ? $"{plot.Header}+{column.Header}"
            : $"{column.Header}+{plot.Header}";
        var flag = Doubt.Column("plot", key) + (plot.SetValue is null ? "" : " in place of --set plot");
        if (!isSubplot)
        {
            return new Doubt("name places that number their plots alike, and these now count as one", Doubt.Moves(1 / units), flag)
            {
                Answers = [new(Columns.Plot.Name, key)],
                Guesses = plot.Cells.Length > 1 ? [new Guess("column", $"plot={key}", "Plots seem to be numbered within these.")] : [],
            };
        }

        // Trees per hectare are for the whole plot, where a tree's own area may be its subplot's.
        var area = layout[Columns.CountedAreaM2] ?? layout[Columns.CountedRadiusM];
        var doubt = new Doubt("name subplots that each have the size given", Doubt.Moves(1 / units), flag).ReadAs(Columns.Plot, key);
        return layout[Columns.PerHa] is not null ? null : doubt with
        {
            Guesses = area is not null && Topics.Subplot.IsIn(area.Header)
                ? [new Guess("column", $"plot={key}", $"'{area.Header}' is the size of each of these.")]
                : [],
        };
    }

    private static bool HoldsPlaceNames(ColumnProfile column)
    {
        if (column.IsNumeric || column.Blanks > 0 || column.IsAbout(Topics.Species, Topics.Status))
        {
            return false;
        }

        var visits = column.Seen.GroupBy(seen => seen.Visit).Select(visit => visit.Select(seen => seen.Text).ToList()).ToList();
        static int Runs(List<string> texts) => 1 + texts.Zip(texts.Skip(1)).Count(pair => pair.First != pair.Second);
        var followsSpecies = column.Seen.GroupBy(seen => seen.Tree?.Species)
            .All(species => species.DistinctBy(seen => seen.Text).Count() == 1);
        return !followsSpecies
            && visits.TrueForAll(texts => Runs(texts) == texts.Distinct().Count() && Runs(texts) <= MostPlacesInAPlot)
            && column.Seen.Count >= LeastRowsOfAPlace * visits.Sum(Runs);
    }

    private Doubt? Size(ColumnProfile column)
    {
        if (!IsSizeOfPlotUsed || IsSizeSet || !column.IsAbout(Topics.PlotSize) || !column.IsNumeric || column.Numbers.Min() <= 0
            || column.IsAbout(Topics.Derived, Topics.OtherThing, Topics.Diameter)
            || HeaderPhrase.Words(column.Header).Any(IsOfMoreThanAPlot))
        {
            return null;
        }

        var isNested = column.VariesWithinVisit || column.IsAbout(Topics.Subplot);
        if (column.VariesWithinVisit && column.Values.Count() > MostNestedSizes)
        {
            return null;
        }

        var words = HeaderPhrase.Words(column.Header);
        var name = words.Contains("radius") ? "radius_m" : words.Contains("ha") || column.Numbers.Max() <= 1 ? "area_ha" : "area_m2";
        var own = isNested && layout.Kind == TableKind.Trees ? $"counted_{name}" : isNested ? "small_area_m2" : name;
        return new Doubt(
            isNested ? "be the size of the subplot or circle that a tree was counted in" : "be the plot's size",
            "those trees would count for more or less, by the ratio of the two sizes",
            $"{Doubt.Column(own, column.Header)}, with its own unit in the name")
        {
            Answers = [new(own.Replace("area_ha", "area_m2", StringComparison.Ordinal), column.Header)],
            Guesses = layout.HasAny(TableSchema.PlotSizes) || own == "small_area_m2"
                ? []
                : [new Guess("column", $"{own}={column.Header}", "The column and its unit are guesses from its header.")],
        };
    }

    private static bool IsOfMoreThanAPlot(string word) => word is "stand" or "stratum" or "forest" or "class" or "log" or "sample";

    // A radius runs along the slope, and an area is horizontal already.
    private Doubt? Slope(ColumnProfile column)
    {
        if (layout[Columns.RadiusM] is null || layout[Columns.SlopeDeg] is not null || !column.IsAbout(Topics.Slope) || !column.IsNumeric)
        {
            return null;
        }

        var factor = column.Numbers.Average(degrees => 1 / Math.Cos(double.DegreesToRadians(Math.Clamp(degrees, 0, 60))));
        return new Doubt(
            "be the plot's slope, in degrees or in percent",
            $"{Doubt.Moves(factor)} for degrees, and move less for percent",
            $"{Doubt.Column("slope_deg", column.Header)} or {Doubt.Column("slope_pct", column.Header)}")
            .ReadAs(Columns.SlopeDeg, column.Header);
    }

    private Doubt? NotReached(ColumnProfile column)
    {
        var values = column.Values.ToList();
        var named = values.FindAll(value => Topics.NotReached.Is(value.Key));
        var isAbout = column.IsAbout(Topics.Access, Topics.Status) && !column.IsAbout(Topics.OtherThing, Topics.Year);
        var isFlag = values.TrueForAll(value => FieldWords.YesNo.Find(value.Key) is not null)
            && !column.IsAbout(Topics.Harmless, Topics.OtherThing);
        var varies = values.Count > 1 || column.Blanks > 0;
        if (layout[Columns.Visited] is not null || (named.Count == 0 && !((isAbout || isFlag) && varies && values.Count <= 5)))
        {
            return null;
        }

        var plots = values.Sum(value => value.Value.Rows) + column.Blanks;
        var missed = named.Count > 0 ? named.Sum(value => value.Value.Rows) : values.Min(value => value.Value.Rows);
        return new Doubt(
            "mark plots that nobody reached, which now count as empty",
            $"{Doubt.Moves((double)plots / Math.Max(1, plots - missed))}, if that is {missed:N0} of {Wording.Count(plots, "plot")}",
            $"{Doubt.Column("visited", column.Header)}, and --code visited:VALUE=yes or =no for each value")
            .ReadAs(Columns.Visited, column.Header);
    }
}
