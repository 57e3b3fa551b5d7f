using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace ForestCarbon.Ingestion.Strata;

/// <param name="Stratum">As the plot names it, if it does.</param>
internal sealed record PlacedPlot(string Plot, string? Stratum, double Latitude, double Longitude)
{
    /// <summary>It lies outside the boundary of its stratum.</summary>
    public bool Outside { get; init; }
}

/// <summary>Holds boundaries against each other and against the project. Nothing that it finds changes a figure.</summary>
internal sealed class BoundaryChecks(IReadOnlyList<StratumShape> strata)
{
    /// <summary>Neighbours that were drawn by hand always share a sliver.</summary>
    public const double SliverHa = 0.005;

    private const int MostOverlaps = 10;

    private readonly Dictionary<string, IndexedPointInAreaLocator> locators = strata.ToDictionary(
        stratum => stratum.Name, stratum => new IndexedPointInAreaLocator(stratum.Shape), StringComparer.OrdinalIgnoreCase);

    public static string Hectares(double area) => $"{Rounding.Number(area, area < 100 ? 2 : 0)} ha";

    public IEnumerable<Problem> Overlaps()
    {
        var overlaps = strata
            .SelectMany((_, index) => strata.Skip(index + 1), (one, other) => (One: one, Other: other))
            .Where(pair => pair.One.Shape.EnvelopeInternal.Intersects(pair.Other.Shape.EnvelopeInternal))
            .Select(pair => (pair.One, pair.Other, AreaHa: SharedHa(pair.One.Shape, pair.Other.Shape)))
            .Where(overlap => overlap.AreaHa >= SliverHa)
            .OrderByDescending(overlap => overlap.AreaHa)
            .ToList();
        var messages = overlaps.Take(MostOverlaps).Select(overlap =>
            $"Strata {overlap.One.Name} and {overlap.Other.Name} overlap by {Hectares(overlap.AreaHa)}. "
            + "That land is in both areas, so its carbon would count twice. Mend the boundaries.");
        string[] rest = overlaps.Count > MostOverlaps ? [$"In all, {overlaps.Count} pairs of strata overlap."] : [];
        return messages.Concat(rest).Select(message => Problem.Warning("strata_overlap", message));
    }

    /// <param name="known">The strata that the project's table or plots name.</param>
    public IEnumerable<Problem> Names(IReadOnlyList<string> known)
    {
        if (known.Where(name => !locators.ContainsKey(name)).ToList() is { Count: > 0 } undrawn)
        {
            yield return Problem.Warning("no_boundary", $"These strata of the project have no boundary: {Wording.Some(undrawn)}.");
        }

        List<string> strangers = [.. strata.Select(stratum => stratum.Name).Except(known, StringComparer.OrdinalIgnoreCase)];
        if (known.Count > 0 && strangers.Count > 0)
        {
            var message = $"The project has no stratum called {Wording.Some(strangers)}. Check that the names are spelt as the plots' are.";
            yield return Problem.Warning("unknown_boundary", message);
        }
    }

    public PlacedPlot Judged(PlacedPlot plot) => plot with { Outside = !LiesInOwn(plot.Stratum, plot.Longitude, plot.Latitude) };

    public IEnumerable<Problem> Strays(IReadOnlyList<PlacedPlot> judged)
    {
        var strays = judged.Where(plot => plot.Outside).DistinctBy(plot => plot.Plot).ToList();
        if (strays.Count == 0)
        {
            yield break;
        }

        var areSwapped = strays.Count(plot => LiesInOwn(plot.Stratum, plot.Latitude, plot.Longitude)) * 2 > judged.Count;
        var advice = areSwapped
            ? "They would lie inside if longitude and latitude changed places. If the boundaries have them swapped, the areas are wrong."
            : "Check the positions, the strata and the boundaries. A plot counts in the stratum that it names, wherever it lies.";
        var subject = Wording.Count(strays.Count, "plot") + (strays.Count == 1 ? " lies outside its stratum" : " lie outside their strata");
        yield return Problem.Warning("plot_outside_stratum", $"{subject}: {Wording.Some(strays.ConvertAll(WhereIs))}. {advice}");
    }

    private static double SharedHa(Geometry one, Geometry other) =>
        EllipsoidArea.HectaresOf(OverlayNGRobust.Overlay(one, other, SpatialFunction.Intersection));

    private static bool Holds(IndexedPointInAreaLocator shape, double longitude, double latitude) =>
        shape.Locate(new Coordinate(longitude, latitude)) != Location.Exterior;

    // A plot that names no stratum may lie in any. One whose stratum has no boundary cannot be judged.
    private bool LiesInOwn(string? stratum, double longitude, double latitude) => stratum is null
        ? locators.Values.Any(shape => Holds(shape, longitude, latitude))
        : !locators.TryGetValue(stratum, out var own) || Holds(own, longitude, latitude);

    private string WhereIs(PlacedPlot plot)
    {
        var found = locators.FirstOrDefault(shape => Holds(shape.Value, plot.Longitude, plot.Latitude)).Key;
        return found is null ? plot.Plot : $"{plot.Plot} (in {found}, not {plot.Stratum})";
    }
}
