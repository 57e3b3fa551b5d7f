using ForestCarbon.FieldData.Cells;

namespace ForestCarbon.FieldData.Schema;

/// <summary>A unit and its exact factor. The factor is a fraction so that 123 mm gives the very double that 12.3 cm does.</summary>
/// <param name="Words">Its suffix, then other ways to write it, with spaces between.</param>
/// <param name="Times">The factor's numerator.</param>
/// <param name="Over">The factor's denominator.</param>
internal sealed record Unit(string Words, double Times = 1, double Over = 1)
{
    public string Name { get; } = Words.Split(' ')[0];

    /// <summary>A slope as rise over run, which no factor turns into degrees.</summary>
    public bool IsGradient { get; init; }

    public double Convert(double value) => IsGradient ? double.RadiansToDegrees(Math.Atan(value / 100)) : value * Times / Over;
}

/// <summary>The units of each kind of quantity, ours first.</summary>
internal static class Units
{
    private const double HectaresPerAcre = 0.40468564224;
    private const double SquareMetresPerSquareFoot = 0.09290304;
    private const double LitresPerCubicFoot = 28.316846592;
    private const double KilogramsPerPound = 0.45359237;
    private const string Cm = "cm centimetres centimeters";
    private const string Mm = "mm millimetres millimeters";
    private const string M = "m metres meters";
    private const string In = "in inch inches";
    private const string Ft = "ft feet foot";
    private const string M2 = "m2 sqm";
    private const string Ha = "ha hectares";
    private const string Acre = "acre acres ac";
    private const string Pct = "pct percent perc";

    public static readonly Unit[] Plain = [new("")];
    public static readonly Unit[] Years = [new(""), new("years yr yrs")];
    public static readonly Unit[] Position = [new(""), new("deg degrees dd wgs84")];
    public static readonly Unit[] Centimetres = [new(Cm), new(Mm, 1, 10), new("dm", 10), new(M, 100), new(In, 254, 100)];
    public static readonly Unit[] Girths = [.. Centimetres.Select(unit => new Unit(unit.Words, unit.Times, unit.Over * Math.PI))];
    public static readonly Unit[] Metres =
        [new(M), new(Cm, 1, 100), new("dm", 1, 10), new(Mm, 1, 1000), new(Ft, 3048, 10_000), new(In, 254, 10_000)];

    public static readonly Unit[] SquareMetres =
        [new(M2), new(Ha, 10_000), new("cm2", 1, 10_000), new("ft2 sqft", SquareMetresPerSquareFoot), new(Acre, HectaresPerAcre * 10_000)];

    public static readonly Unit[] Hectares = [new(Ha), new(M2, 1, 10_000), new("km2", 100), new("kha", 1000), new(Acre, HectaresPerAcre)];
    public static readonly Unit[] Degrees = [new("deg degrees"), new(Pct) { IsGradient = true }];
    public static readonly Unit[] Percent = [new(Pct), new("g_kg mg_g gperkg", 1, 10), new("fraction", 100)];
    public static readonly Unit[] Fraction = [new("fraction"), new(Pct, 1, 100)];
    public static readonly Unit[] Share = [new(""), new(Pct, 1, 100)];
    public static readonly Unit[] Hundredths = [new("", 1, 100)];
    public static readonly Unit[] Grams = [new("g grams"), new("kg", 1000), new("lb lbs", KilogramsPerPound * 1000)];
    public static readonly Unit[] Kilograms = [new("kg"), new("g grams", 1, 1000), new("t tonnes", 1000), new("lb lbs", KilogramsPerPound)];
    public static readonly Unit[] Litres =
        [new("dm3 l litres liters"), new("m3", 1000), new("cm3", 1, 1000), new("ft3", LitresPerCubicFoot)];
    public static readonly Unit[] Density = [new("g_cm3 gcc gml tm3 kgdm3"), new("kg_m3", 1, 1000)];
    public static readonly Unit[] GramsPerLitre = [new("g_l gdm3 kgm3 mgcm3"), new("g_cm3", 1000)];
    public static readonly Unit[] PerHectare = [new(Ha + " hectare"), new(Acre, 1, HectaresPerAcre)];
    public static readonly Unit[] PerAcre = [new("", 1, HectaresPerAcre)];
    public static readonly Unit[] BasalArea =
        [new("m2_ha m2perha"), new("ft2_acre ft2ac sqftac", SquareMetresPerSquareFoot, HectaresPerAcre)];
    public static readonly Unit[] StandVolume = [new("m3_ha m3perha"), new("ft3_acre ft3ac", LitresPerCubicFoot, 1000 * HectaresPerAcre)];

    private static readonly Unit[] All =
    [
        .. Centimetres, .. Metres, .. SquareMetres, .. Hectares, .. Degrees, .. Percent, .. Kilograms, .. Litres, .. Density,
        .. GramsPerLitre, .. BasalArea, .. StandVolume, .. Years,
    ];

    private static readonly HashSet<string> Words =
        [.. All.SelectMany(unit => unit.Words.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Select(HeaderText.Squash)];

    public static bool IsUnit(string text) => Words.Contains(HeaderText.Squash(text));
}
