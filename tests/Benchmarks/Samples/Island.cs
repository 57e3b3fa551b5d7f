using MathNet.Numerics.Distributions;

namespace ForestCarbon.Benchmarks.Samples;

/// <summary>The ground at one plot. Its shares are of forest, at the first campaign and at the second.</summary>
internal sealed record Site(double EastKm, double NorthKm, double FirstShare, double SecondShare, double Age)
{
    public required string Soil { get; init; }

    public required string Owner { get; init; }

    public required double CanopyM { get; init; }

    public required double MeanDbhCm { get; init; }

    public (string Use, int Year)? Conversion { get; init; }

    public string County => (EastKm < Island.WidthKm / 2, NorthKm < Island.HeightKm / 2) switch
    {
        (true, true) => "Alder",
        (false, true) => "Bracken",
        (true, false) => "Cairn",
        _ => "Dunlin",
    };
}

/// <param name="IsSampled">One in a hundred is, on a 4 km grid.</param>
internal sealed record Tract(string Unit, string Stratum, bool IsSampled, IReadOnlyList<Site> Sites);

/// <summary>An invented island, with a cluster of up to four plots on every 400 m square. All of them together are its map.</summary>
internal static class Island
{
    public const double WidthKm = 44;
    public const double HeightKm = 40;
    public const double HectaresPerSite = 4;
    public const int FirstYear = 2019;
    public const int SecondYear = 2024;

    private const double StepKm = 0.4;

    public static IEnumerable<Tract> Tracts(Random random) =>
        from row in Enumerable.Range(0, (int)Math.Round(HeightKm / StepKm))
        from column in Enumerable.Range(0, (int)Math.Round(WidthKm / StepKm))
        let tract = TractAt(column * StepKm, row * StepKm, isSampled: row % 10 == 4 && column % 10 == 4, random)
        where tract is not null
        select tract;

    private static Tract? TractAt(double eastKm, double northKm, bool isSampled, Random random)
    {
        var woodedness = (0.8 * Math.Sin(eastKm / 6) * Math.Cos(northKm / 7)) + Normal.Sample(random, -0.1, 0.8);
        var wetness = Math.Cos(eastKm / 9) + Normal.Sample(random, 0, 0.8);
        var age = 8 + (random.NextDouble() * 60);
        var owner = random.NextDouble() < 0.35 ? "state" : "private";
        List<Site> sites =
        [
            .. from corner in Enumerable.Range(0, 4)
               let east = eastKm + (corner % 2 * 0.3)
               let north = northKm + (corner / 2 * 0.3)
               where IsLand(east, north)
               select SiteAt(east, north, woodedness, wetness, age, owner, random),
        ];
        var unit = northKm < HeightKm / 2 ? "South" : "North";
        return sites.Count == 0
            ? null
            : new Tract(unit, $"{unit} {(sites.Average(site => site.CanopyM) > 3 ? "wooded" : "open")}", isSampled, sites);
    }

    private static bool IsLand(double eastKm, double northKm) =>
        Math.Pow(Math.Abs((2 * eastKm / WidthKm) - 1), 3) + Math.Pow(Math.Abs((2 * northKm / HeightKm) - 1), 3) < 0.93;

    private static Site SiteAt(
        double eastKm, double northKm, double woodedness, double wetness, double tractAge, string owner, Random random)
    {
        var isPeat = wetness + Normal.Sample(random, 0, 0.4) > 0.9;
        var first = woodedness + Normal.Sample(random, 0, 0.45) < 0 ? 0 : random.NextDouble() < 0.2 ? random.Next(3, 9) / 10.0 : 1;
        var chance = random.NextDouble();
        var second = first switch
        {
            0 when chance < 0.08 => chance < 0.03 ? 0.5 : 1,
            > 0 when chance < 0.03 => 0,
            > 0 when chance < 0.25 => 1,
            _ => first,
        };
        var age = Math.Max(6, tractAge + Normal.Sample(random, 0, 5));
        var meanDbhCm = 27 * (1 - Math.Exp(-age / 42)) * LogNormal.Sample(random, 0, 0.1);
        var use = isPeat ? "bog" : random.NextDouble() switch { < 0.6 => "pasture", < 0.85 => "arable", _ => "bare land" };
        var year = second > first ? random.Next(FirstYear + 1, FirstYear + 3) : FirstYear - (int)age;
        return new Site(eastKm, northKm, first, second, age)
        {
            Soil = !isPeat ? "mineral" : random.NextDouble() < 0.75 ? "drained peat" : "undrained peat",
            Owner = owner,
            MeanDbhCm = meanDbhCm,
            CanopyM = Math.Round(Math.Abs((first * 0.7 * meanDbhCm) + Normal.Sample(random, 0, 1.5)), 1),
            Conversion = second > first || (first > 0 && age < 28) ? (use, year) : null,
        };
    }
}
