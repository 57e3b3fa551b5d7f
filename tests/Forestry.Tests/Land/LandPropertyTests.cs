using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tests.Estimates;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;

namespace ForestCarbon.Forestry.Tests.Land;

public sealed class LandPropertyTests
{
    private static readonly string[] Uses = ["", "", "cropland", "grassland", "wetlands", "settlements", "other land", "farmland"];
    private static readonly string[] Soils = ["mineral", "mineral", "drained organic", "undrained organic", ""];
    private static readonly double[] Shares = [0, 0, 0.3, 0.7, 1, 1, 1];

    public static TheoryData<string, int> Cases { get; } =
    [
        .. from design in new[] { "plots", "clusters", "post-strata", "map", "window" }
           from seed in Enumerable.Range(1, 3)
           select (design, seed),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_rows_and_the_memo_add_up_to_the_figures_in_every_year(string design, int seed)
    {
        var result = Simulated(design, new Random(seed));

        Assert.Equal(9, result.ForestLand.Count(table => !table.Campaign.EndsWith("window", StringComparison.Ordinal)));
        foreach (var table in result.ForestLand)
        {
            var inRows = table.Rows.Sum(row =>
                new[] { row.Gains, row.Losses, row.StandingDeadWood, row.LyingDeadWood, row.Litter, row.MineralSoil }.Sum());
            var change = result.Figures.SingleOrDefault(figure => figure is { Scope: Scope.Total, Quantity: Quantity.CarbonStockChange }
                && (figure.Campaign, figure.Pool) == (table.Campaign, Pool.All));
            Near(change?.Value ?? 0, inRows + (table.DeforestedChange ?? 0) + (table.CoredOrganicChange ?? 0), 1e-7);
            if (!table.Interpolated)
            {
                var area = result.Of("total", Quantity.NetArea, null, table.Campaign);
                Near(area.Value.Value, table.Rows.Sum(row => row.AreaHa), 1e-7);
                Near(area.SeSampling ?? 0, table.Errors[0].AreaSeSampling, 1e-7);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_transition_period_moves_land_between_rows_and_changes_no_total(string design, int seed)
    {
        var brief = Simulated(design, new Random(seed), transitionYears: 3).ForestLand;
        var usual = Simulated(design, new Random(seed)).ForestLand;

        double RemainingHa(LandTable table) => table.Rows.Where(row => row.Category == LandCategory.Remaining).Sum(row => row.AreaHa);
        double Living(LandTable table) => table.Rows.Sum(row => (row.Gains ?? 0) + (row.Losses ?? 0));
        Assert.True(RemainingHa(brief[^1]) > RemainingHa(usual[^1]));
        foreach (var (one, other) in brief.Zip(usual))
        {
            Near(one.Rows.Sum(row => row.AreaHa), other.Rows.Sum(row => row.AreaHa), 1e-7);
            Near(Living(one), Living(other), 1e-7);
        }
    }

    private static EstimateResult Simulated(string design, Random random, int? transitionYears = null)
    {
        var method = Plain with
        {
            Design = design == "post-strata" ? SamplingDesign.PostStratified : null,
            Covariates = design == "map" ? ["canopy"] : null,
            WindowYears = design == "window" ? 5 : null,
            TransitionYears = transitionYears,
        };
        var map = Cells(("canopy", "5"));
        Stratum[] strata = [StratumOf("S0", 500) with { Columns = map }, StratumOf("S1", 800) with { Columns = map }];
        var result = Estimate([.. Enumerable.Range(0, 48).SelectMany(plot => Visits(plot, design != "plots", random))], strata, method);
        Assert.False(result.Refused, string.Join(' ', result.Problems.Select(problem => problem.Message)));
        return result;
    }

    private static OtherColumns Cells(params (string Header, string Text)[] cells) =>
        new(cells.Where(cell => cell.Text.Length > 0).Select(cell => KeyValuePair.Create(cell.Header, cell.Text)));

    // Forest comes and goes at random. Some plots miss a visit, some have no tags, and half have cores.
    private static IEnumerable<Visit> Visits(int plot, bool isClustered, Random random)
    {
        var columns = Cells(
            ("converted_from", Uses[random.Next(Uses.Length)]),
            ("converted_year", random.Next(3) == 0 ? "" : $"{random.Next(1995, 2024)}"),
            ("soil_type", Soils[random.Next(Soils.Length)]),
            ("canopy", $"{random.Next(11)}"));
        var share = Shares[random.Next(Shares.Length)];
        foreach (var year in new[] { 2016, 2020, 2024 }.Where(_ => random.Next(12) > 0))
        {
            share = random.Next(3) == 0 ? Shares[random.Next(Shares.Length)] : share;
            var trees = Enumerable.Range(0, share > 0 ? random.Next(1, 5) : 0)
                .Select(tag => TreeOf(year - 2005 + random.NextDouble(), plot % 7 == 0 ? null : $"{tag}"));
            var core = new SoilLayer("1", TopCm: 0, BottomCm: 30, BulkDensityGCm3: 1, CarbonPct: 3 + random.NextDouble());
            yield return VisitOf($"P{plot}", [.. trees]).In(year) with
            {
                Stratum = $"S{plot / 24}",
                Cluster = isClustered ? $"C{plot / 3}" : null,
                ForestShare = share,
                Columns = columns,
                Soil = share > 0 && plot % 2 == 0 ? [core] : [],
            };
        }
    }
}
