using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace ForestCarbon.Ingestion.Strata;

/// <summary>All the land of one stratum, with what its features share counted once.</summary>
internal sealed record StratumShape(string Name, int Features, Geometry Shape)
{
    public double AreaHa { get; } = EllipsoidArea.HectaresOf(Shape);
}

/// <summary>A property of the file's features, which might name their strata.</summary>
/// <param name="Values">How many different ones it has.</param>
internal sealed record NameProperty(string Name, int Values, IReadOnlyList<string> Examples);

/// <summary>Sorts a file's features into strata by one of their properties.</summary>
internal static class StratumShapes
{
    /// <summary>Stands for no property: all features are one stratum.</summary>
    public const string NoProperty = "";

    private const int MostStrata = 500;
    private const int MostProperties = 200;
    private const int LongestName = 100;

    private static readonly string[] UsualProperties = ["STRATUM", "STRATA", "STRATUMNAME", "NAME"];
    private static readonly StringComparer Names = StringComparer.OrdinalIgnoreCase;

    public static List<NameProperty> PropertiesOf(BoundaryFile file) =>
    [
        .. from name in file.Features.SelectMany(feature => feature.Properties.Keys).Distinct().Take(MostProperties)
           let values = ValuesOf(file, name)
           where name != NoProperty && values.TrueForAll(value => value.Length <= LongestName)
           select new NameProperty(name, values.Count, [.. values.Take(3)]),
    ];

    /// <summary>The property that names most of the project's strata, or else one that is called as such a property usually is.</summary>
    public static string Likeliest(BoundaryFile file, IReadOnlyList<NameProperty> properties, IReadOnlyList<string> known)
    {
        var candidates =
            from property in properties
            let matches = ValuesOf(file, property.Name).Intersect(known, Names).Count()
            let usual = Array.IndexOf(UsualProperties, OtherColumns.KeyOf(property.Name))
            where matches > 0 || (usual >= 0 && known.Count != 1)
            orderby matches descending, usual < 0, usual, property.Values
            select property.Name;
        return candidates.FirstOrDefault(NoProperty);
    }

    /// <param name="known">The project's strata, whose spelling is kept.</param>
    /// <param name="problems">Gets an error if the property cannot name the strata, and then there are none.</param>
    public static List<StratumShape> Of(BoundaryFile file, string property, IReadOnlyList<string> known, List<Problem> problems)
    {
        var only = known is [var one] ? one : Stratum.DefaultName;
        string? NameOf(MapFeature feature) => property == NoProperty ? only : feature.Properties.GetValueOrDefault(property);
        var groups = file.Features.GroupBy(NameOf, Names).ToList();
        if (FaultOf(groups) is { } fault)
        {
            problems.Add(Problem.Error(BoundaryFile.ProblemCode, fault));
            return [];
        }

        if (file.WithoutArea.Count > 0)
        {
            var message = $"Points, lines and empty shapes have no area, and are left out. See feature {Numbers(file.WithoutArea)}.";
            problems.Add(Problem.Warning("shape_without_area", message));
        }

        return [.. groups.OrderBy(group => group.Key!, CampaignOrder.Naturally).Select(group => Merged(group, known, problems))];
    }

    private static string? FaultOf(List<IGrouping<string?, MapFeature>> groups)
    {
        if (groups.Find(group => group.Key is null) is { } unnamed)
        {
            return $"This property is blank in feature {Numbers(unnamed.Select(each => each.Number))}. Fill it in, or choose another.";
        }

        if (groups.Exists(group => group.Key!.Length > LongestName))
        {
            return $"A stratum's name may have {LongestName} characters at most. Choose another property.";
        }

        return groups.Count > MostStrata ? $"This property names more than {MostStrata} strata. Choose another." : null;
    }

    private static StratumShape Merged(IGrouping<string?, MapFeature> features, IReadOnlyList<string> known, List<Problem> problems)
    {
        List<Geometry> polygons = [.. features.SelectMany(feature => feature.Polygons)];
        var name = known.FirstOrDefault(each => Names.Equals(each, features.Key)) ?? features.Key!;
        var stratum = new StratumShape(name, features.Count(), OverlayNGRobust.Union(polygons));
        var twiceHa = polygons.Sum(EllipsoidArea.HectaresOf) - stratum.AreaHa;
        if (twiceHa >= BoundaryChecks.SliverHa)
        {
            var message = $"Shapes of stratum {name} overlap each other by {BoundaryChecks.Hectares(twiceHa)}. That land is counted once.";
            problems.Add(Problem.Warning("shapes_overlap", message));
        }

        return stratum;
    }

    private static List<string> ValuesOf(BoundaryFile file, string property) =>
        [.. file.Features.Select(feature => feature.Properties.GetValueOrDefault(property)).OfType<string>().Distinct(Names)];

    private static string Numbers(IEnumerable<int> features) => Wording.Some([.. features.Select(number => $"{number}")]);
}
