using System.Globalization;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace ForestCarbon.Benchmarks.Designs;

/// <summary>Takes inventories of a simulated country under one design, in 2020 and 2024.</summary>
internal sealed class CountrySurvey(KnownCountry country, SurveyDesign design)
{
    private const int PointsPerUnit = 4;
    private const double CoefficientRelativeSd = 0.03;
    private const double SoilShare = 0.4;

    private readonly Stratum[] strata = [.. country.Places
        .GroupBy(place => StratumOf(place, design))
        .Select(land => new Stratum
        {
            Name = land.Key,
            AreaHa = KnownCountry.AreaHa * land.Count() / country.Places.Count,
            Unit = design.Map == MapUse.PostStrata ? land.First().Region : null,
            Columns = design.Map == MapUse.WholeMap ? Cells(("canopy_m", land.Average(place => place.CanopyM))) : null,
        })];

    private readonly Place[][][] regions = [.. country.Clusters.GroupBy(cluster => cluster[0].Region, (_, all) => all.ToArray())];

    /// <param name="draws">With none, the equation is the true one. Otherwise it is off by an error that it states.</param>
    public EstimateInputs Take(int unitsPerRegion, int draws, int seed)
    {
        var random = new MersenneTwister(seed, threadSafe: false);
        List<Visit> visits = [];
        List<SamplePoint> points = [];
        List<SamplePoint> unreached = [];
        var units = unitsPerRegion * (design.Map == MapUse.FirstPhase ? 1 + PointsPerUnit : 1);
        foreach (var (region, unit) in regions.SelectMany(_ => Enumerable.Range(0, units), ValueTuple.Create))
        {
            foreach (var (index, place) in region[random.Next(region.Length)].Index())
            {
                var point = PointAt(place, $"{place.Region}{unit}", index);
                if (unit >= unitsPerRegion)
                {
                    points.Add(point);
                }
                else if (random.NextDouble() < design.Unreached)
                {
                    unreached.Add(point);
                }
                else
                {
                    var hasSoil = random.NextDouble() < SoilShare;
                    visits.AddRange(VisitOf(place, point, 0, hasSoil), VisitOf(place, point, 1, hasSoil));
                }
            }
        }

        var inventory = new Inventory { Strata = strata, Visits = visits, Points = points, Unreached = unreached };
        return new EstimateInputs(inventory, MethodOf(draws, seed)) { Equations = [EquationOf(draws, random)], Library = [] };
    }

    private static string StratumOf(Place place, SurveyDesign design) =>
        design.Map == MapUse.PostStrata ? $"{place.Region} {place.Cover}" : place.Region;

    private static OtherColumns Cells(params (string Header, object Value)[] cells) =>
        new(cells.Select(cell => KeyValuePair.Create(cell.Header, Convert.ToString(cell.Value, CultureInfo.InvariantCulture))));

    private static Equation EquationOf(int draws, Random random)
    {
        var sd = KnownCountry.Coefficient * CoefficientRelativeSd;
        return new Equation
        {
            Id = "simulated",
            Species = ["*"],
            Response = Responses.Aboveground,
            Unit = "kg",
            Formula = "a * dbh^2.4",
            Coefficients = new() { ["a"] = Normal.Sample(random, KnownCountry.Coefficient, draws > 0 ? sd : 0) },
            Covariance = [[sd * sd]],
        };
    }

    private Method MethodOf(int draws, int seed) => new()
    {
        Library = false,
        CarbonFraction = new(0.5),
        RootShoot = new(0.25),
        DeadWoodFactor = new(0.8),
        HeightModel = HeightModel.None,
        Design = design.Map == MapUse.PostStrata ? SamplingDesign.PostStratified : null,
        GroupBy = ["owner"],
        Covariates = design.Map switch { MapUse.WholeMap => ["canopy_m"], MapUse.FirstPhase => ["canopy_m", "cover"], _ => null },
        Draws = draws,
        Seed = seed,
    };

    private SamplePoint PointAt(Place place, string cluster, int index) => new()
    {
        Plot = $"{cluster}-{index}",
        Cluster = design.Clustered ? cluster : null,
        Stratum = StratumOf(place, design),
        Columns = Cells(("owner", place.Owner), ("canopy_m", place.CanopyM), ("cover", place.Cover)),
    };

    private Visit VisitOf(Place place, SamplePoint point, int visit, bool hasSoil) => new()
    {
        Plot = point.Plot,
        Campaign = $"{2020 + (KnownCountry.Years * visit)}",
        Date = new DateOnly(2020 + (KnownCountry.Years * visit), 8, 1),
        Stratum = point.Stratum,
        Cluster = point.Cluster,
        Columns = point.Columns,
        ForestShare = design.PartForest ? place.Forest[visit] : null,
        AreaM2 = 10_000 / KnownCountry.TreesPerHa,
        Soil = hasSoil && place.Forest[visit] > 0 ? [new SoilLayer("1", 0, 30, 1, place.SoilPct)] : [],
        Trees = [.. place.Stems.Index()
            .Where(stem => stem.Item[visit] > 0)
            .Select(stem => new Tree { Tag = $"{stem.Index}", Species = "Picea abies", DbhCm = stem.Item[visit] })],
    };
}
