using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Figures;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Benchmarks.Designs;

/// <summary>How one figure fared over many inventories.</summary>
/// <param name="Held">The share of the 95% intervals that held the truth. Null for a figure that the design knows exactly.</param>
/// <param name="Bias">The mean error, as a share of the truth.</param>
internal sealed record Outcome(string Figure, double? Held, double Bias);

/// <summary>Takes one inventory of a known country after another, and holds each against the truth.</summary>
internal sealed record DesignStudy(int Inventories, int UnitsPerRegion, int Draws)
{
    public IReadOnlyList<Outcome> Run(KnownCountry country, SurveyDesign design)
    {
        var survey = new CountrySurvey(country, design);
        var truths = Truths(country);
        var runs = Enumerable.Range(1, Inventories).AsParallel().Select(seed =>
        {
            // The estimator's own steps, for these few figures alone.
            var inputs = survey.Take(UnitsPerRegion, Draws, seed);
            var forest = SettledForest.Of(inputs, OnOneCore).Forest;
            var figures = new CampaignFigures(forest.Campaigns[^1], forest.ModelError);
            return Array.ConvertAll(truths, truth => figures.Filled(truth.Row));
        }).ToList();
        return [.. truths.Select((truth, index) => new Outcome(
            truth.Title,
            runs[0][index].Se is null ? null : runs.Average(run => truth.IsHeldBy(run[index]) ? 1 : 0),
            (runs.Average(run => run[index].Value ?? double.NaN) / truth.Value) - 1))];
    }

    private static IEnumerable<ShardResult> OnOneCore(EstimationPlan plan, IReadOnlyList<Shard> shards)
    {
        var estimator = new ShardEstimator(plan);
        return shards.Select(shard => estimator.Estimate(shard));
    }

    private static Truth[] Truths(KnownCountry country)
    {
        var stock = country.Total(place => place.CarbonTHa(1));
        var forestHa = country.Total(place => place.Forest[1]);
        var change = (stock - country.Total(place => place.CarbonTHa(0))) / KnownCountry.Years;
        var gainedHa = country.Total(place => Math.Max(0, place.Forest[1] - place.Forest[0])) / KnownCountry.Years;
        var ofState = country.Total(place => place.Owner == "state" ? place.CarbonTHa(1) : 0);
        return
        [
            new("Stock", Quantity.CarbonStock, Pool.Aboveground, stock),
            new("Change", Quantity.CarbonStockChange, Pool.Aboveground, change),
            new("Density", Quantity.CarbonDensity, Pool.Aboveground, stock / forestHa),
            new("One owner's stock", Quantity.CarbonStock, Pool.Aboveground, ofState, "owner=state"),
            new("Soil", Quantity.CarbonStock, Pool.Soil, country.Total(place => place.Forest[1] * 30 * place.SoilPct)),
            new("Forest area", Quantity.NetArea, null, forestHa),
            new("Area gained", Quantity.AreaGained, null, gainedHa),
        ];
    }

    private sealed record Truth(string Title, Quantity Quantity, Pool? Pool, double Value, string Name = "total")
    {
        public Figure Row => new(Name == Figure.TotalName ? Scope.Total : Scope.Domain, Name, "2024", Quantity, Pool);

        public bool IsHeldBy(Figure figure) => figure.Low95 <= Value && Value <= figure.High95;
    }
}
