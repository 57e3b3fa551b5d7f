using ForestCarbon.Forestry.Allometry;

namespace ForestCarbon.Equations.Published;

/// <param name="Size">How many cm, m, g/cm3, kg or dm3 one of it is.</param>
internal sealed record PaperUnit(string Key, string Name, double Size);

/// <summary>The units that papers use. Each factor is exact by definition.</summary>
internal static class PaperUnits
{
    public static IReadOnlyList<PaperUnit> Diameters { get; } =
    [
        new("cm", "centimetres", 1),
        new("mm", "millimetres", 0.1),
        new("m", "metres", 100),
        new("in", "inches", 2.54),
        new("girth_cm", "centimetres of girth", 1 / Math.PI),
    ];

    public static IReadOnlyList<PaperUnit> Heights { get; } =
        [new("m", "metres", 1), new("dm", "decimetres", 0.1), new("cm", "centimetres", 0.01), new("ft", "feet", 0.3048)];

    public static IReadOnlyList<PaperUnit> Densities { get; } = [new("g/cm3", "g/cm³", 1), new("kg/m3", "kg/m³", 0.001)];

    /// <summary>The units of each response that an estimate can use.</summary>
    public static IReadOnlyDictionary<string, IReadOnlyList<PaperUnit>> Results { get; } =
        new Dictionary<string, IReadOnlyList<PaperUnit>>
        {
            [Responses.Aboveground] = Masses(),
            [Responses.Roots] = Masses(),
            [Responses.Volume] =
                [new("dm3", "litres (dm³)", 1), new("m3", "cubic metres", 1000), new("ft3", "cubic feet", 28.316846592)],
            [Responses.Height] = Heights,
        };

    public static PaperUnit? Find(this IReadOnlyList<PaperUnit> units, string? key) => units.FirstOrDefault(unit => unit.Key == key);

    private static PaperUnit[] Masses() =>
        [new("kg", "kilograms", 1), new("g", "grams", 0.001), new("t", "tonnes", 1000), new("lb", "pounds", 0.45359237)];
}
