using System.Globalization;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Reporting.Exports.Sources;
using static System.FormattableString;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>The plots and the strata's boundaries as a drawing that needs no script, tile or network.</summary>
internal static class MapMarkup
{
    private const string Id = "map";
    private const string Title = "Where the plots are";
    private const string NoValue = "#ffffff";
    private const int MostNames = 30;
    private const double LetterWidth = 8;

    private static readonly string[] Greens = ["#f3f0c4", "#b9dc94", "#69b878", "#2a8255", "#0c432b"];
    private static readonly string[] Tints = ["#e3ebf3", "#f5e9da", "#e9e4f1", "#e2efe9", "#f4e3e3", "#ededdc"];

    public static Chapter? Of(MapSource map, int controlPlots, Captions captions)
    {
        // A receiver with no fix reports 0, 0.
        var placed = map.Plots.Where(plot => plot is { Latitude: not null, Longitude: not null } and not { Latitude: 0, Longitude: 0 })
            .ToList();
        var corners = map.Outlines.SelectMany(outline => outline.Rings).SelectMany(ring => ring);
        List<Position> positions = [.. placed.Select(Position.Of), .. corners];
        if (positions.Count == 0)
        {
            var why = map.Privacy is { GridDegrees: null } ? "this project keeps its plots' positions secret" : "no plot has a position";
            return map.Plots.Count == 0 ? null : new Chapter(Id, Title, Markup.Of($"<p>There is no map, because {why}.</p>"));
        }

        var frame = new MapFrame(positions);
        var dots = MapDot.Of(placed, frame);
        var step = MapFrame.RoundStep(Math.Max(dots.Max(dot => dot.Value) ?? 0, 0.5) / Greens.Length);
        var description = $"Map of {Wording.Count(placed.Count, "plot")}, coloured by their carbon in trees above ground";
        return new Chapter(Id, Title, Markup.Of($"""
            <p class="opening">{Note(map, placed.Count, dots.Count, controlPlots)}</p>
            <figure class="plot-map">
            {Legend(dots, step)}
            <svg viewBox="0 0 {Text(MapFrame.Width)} {Text(frame.Height)}" role="img" aria-label="{description}">
            {map.Outlines.Select((outline, index) => Outline(outline, Tints[index % Tints.Length], frame))}
            {Grid(frame)}
            {(map.Outlines.Count <= MostNames ? map.Outlines : []).Select(outline => Name(outline, frame))}
            {dots.Select(dot => Circle(dot, step))}
            {ScaleBar(frame)}
            </svg>
            {captions.Figure(description)}
            </figure>
            """));
    }

    private static string Note(MapSource map, int placed, int dots, int controlPlots)
    {
        string?[] sentences =
        [
            "North is up.",
            controlPlots > 0 ? $"The plots include {Wording.Count(controlPlots, "control")}." : null,
            map.Privacy?.GridDegrees is { } grid
                ? Invariant($"This project keeps exact positions secret, so each plot is drawn in the middle of a cell of {grid} degrees.")
                : null,
            dots < placed ? "Plots too close to tell apart are drawn as one, with their mean." : null,
            placed < map.Plots.Count ? $"Not drawn, for want of a position: {Wording.Count(map.Plots.Count - placed, "plot")}." : null,
            map.Outlines.Count > 0 ? "The strata's boundaries are the project's present ones, which no signature covers." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static int ClassOf(double value, double step) => Math.Clamp((int)(value / step), 0, Greens.Length - 1);

    private static Markup Legend(List<MapDot> dots, double step)
    {
        static Markup Item(string fill, string text) => Markup.Of($"""
            <li><svg viewBox="0 0 12 12" aria-hidden="true"><circle cx="6" cy="6" r="5" fill="{fill}"/></svg>{text}</li>
            """);
        var classes = dots.Max(dot => dot.Value) is { } most ? ClassOf(most, step) + 1 : 0;
        var items = Greens.Take(classes).Select((fill, index) =>
            Item(fill, Invariant($"{index * step:#,0.#} to {(index + 1) * step:#,0.#}{(index == classes - 1 ? " t C/ha" : "")}")));
        var blank = dots.Exists(dot => dot.Value is null) ? Item(NoValue, "No forest, or no figure") : Markup.None;
        return dots.Count == 0 ? Markup.None : Markup.Of($"""<ul class="legend">{items}{blank}</ul>""");
    }

    private static Markup Circle(MapDot dot, double step)
    {
        var (fill, radius) = dot.Value is { } value ? (Greens[ClassOf(value, step)], MapDot.Radius) : (NoValue, MapDot.Radius / 2);
        return Markup.Of($"""<circle cx="{Text(dot.X)}" cy="{Text(dot.Y)}" r="{Text(radius)}" fill="{fill}"/>""");
    }

    // Corners that fall on the same half unit are left out.
    private static Markup Outline(StratumOutline outline, string fill, MapFrame frame)
    {
        static string Half(double number) => Text(Math.Round(2 * number) / 2);
        string Ring(IReadOnlyList<Position> ring)
        {
            var corners = ring.Select(frame.Place).Select(at => $"{Half(at.X)} {Half(at.Y)}").ToList();
            return $"M{string.Join(' ', corners.Where((corner, index) => index == 0 || corner != corners[index - 1]))}Z";
        }

        return Markup.Of($"""<path class="stratum" fill="{fill}" d="{string.Concat(outline.Rings.Select(Ring))}"/>""");
    }

    // In the middle of the stratum's widest part, or above one that it would cover.
    private static Markup Name(StratumOutline outline, MapFrame frame)
    {
        var rings = outline.Rings.Select(ring => ring.Select(frame.Place).ToList());
        var widest = rings.MaxBy(ring => ring.Max(at => at.X) - ring.Min(at => at.X))!;
        var (west, east, top) = (widest.Min(at => at.X), widest.Max(at => at.X), widest.Min(at => at.Y));
        var y = east - west < outline.Name.Length * LetterWidth ? top - 5 : (top + widest.Max(at => at.Y)) / 2;
        return Markup.Of($"""<text class="name" x="{Text((west + east) / 2)}" y="{Text(y)}">{outline.Name}</text>""");
    }

    private static Markup Grid(MapFrame frame)
    {
        static string Degrees(double degrees, char above, char below) =>
            Invariant($"{Math.Abs(degrees):0.#####}°{(degrees < 0 ? below : above)}");
        var parallels = frame.Parallels().Select(line => Markup.Of($"""
            <path d="M0 {Text(line.Y)}H{Text(MapFrame.Width)}"/><text x="4" y="{Text(line.Y - 3)}">{Degrees(line.Degrees, 'N', 'S')}</text>
            """));
        var meridians = frame.Meridians().Select(line => Markup.Of($"""
            <path d="M{Text(line.X)} 0V{Text(frame.Height)}"/><text x="{Text(line.X + 3)}" y="13">{Degrees(line.Degrees, 'E', 'W')}</text>
            """));
        return Markup.Of($"""<g class="grid">{parallels}{meridians}</g>""");
    }

    private static Markup ScaleBar(MapFrame frame)
    {
        var (metres, length) = frame.ScaleBar;
        var distance = metres < 1000 ? Invariant($"{metres:0} m") : Invariant($"{metres / 1000:#,0} km");
        return Markup.Of($"""
            <path class="scale" d="M12 {Text(frame.Height - 17)}v5h{Text(length)}v-5"/>
            <text x="{Text(length + 18)}" y="{Text(frame.Height - 11)}">{distance}</text>
            """);
    }

    private static string Text(double number) => number.ToString("0.#", CultureInfo.InvariantCulture);
}
