using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Figures;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;
using ForestCarbon.Forestry.Stands;
using ForestCarbon.Forestry.Uncertainty;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>Every plot and stand under one plan, sorted into campaigns and strata.</summary>
internal sealed class ForestSample
{
    private readonly List<Problem> standProblems = [];
    private readonly List<HeldVisit> heldStands = [];
    private readonly List<StandSample> stands = [];

    /// <param name="shards">In the order of <see cref="Shard.Split"/>, which is the order in which their draws are summed.</param>
    public ForestSample(EstimationPlan plan, Inventory inventory, IEnumerable<ShardResult> shards)
    {
        List<PlotSummary> plots = [];
        DrawsByCell draws = [];
        foreach (var shard in shards)
        {
            plots.AddRange(shard.Plots);
            draws.Add(shard.Draws);
        }

        Plan = plan;
        Plots = [.. plots.OrderBy(plot => CampaignOrder.SortKey(plot.Name), StringComparer.Ordinal)];
        ModelError = new ModelError(plan.Method, draws, FittedEquations());
        List<Observation> observations = [.. Plots.SelectMany(plot => plot.Observations)];
        var taken = observations.Select(plot => (plot.Visit.Stratum, plot.Visit.Campaign)).ToHashSet();
        foreach (var stand in inventory.Stands
            .OrderBy(stand => stand.Name, StringComparer.Ordinal)
            .ThenBy(stand => stand.Campaign, plan.Campaigns))
        {
            Add(stand, isNameFree: taken.Add((stand.Name, stand.Campaign)));
        }

        Campaigns = SampleFrame.Build(plan, observations, stands);
    }

    public EstimationPlan Plan { get; }

    public IReadOnlyList<PlotSummary> Plots { get; }

    public IReadOnlyList<CampaignSample> Campaigns { get; }

    public ModelError ModelError { get; }

    public IEnumerable<HeldVisit> Held => Plots.SelectMany(plot => plot.Held).Concat(heldStands);

    public IEnumerable<Problem> Problems => Plots.SelectMany(plot => plot.Problems).Concat(standProblems);

    public IEnumerable<EquationTally> Equations => Plots
        .SelectMany(plot => plot.Equations)
        .Concat(stands
            .SelectMany(stand => stand.Estimate.Factors)
            .Select(factor => new EquationTally(factor.Source.Key, 0, factor.Held ? 1 : 0, 1)));

    /// <summary>Estimates the plots on all cores. Their order, and so every sum, is the same however many there are.</summary>
    public static ForestSample Of(EstimationPlan plan, Inventory inventory, IProgress<double>? progress, CancellationToken cancellation) =>
        new(plan, inventory, new ShardEstimator(plan).Estimate(Shard.Split(inventory.Visits), progress, cancellation));

    private List<Candidate> FittedEquations() =>
    [
        .. Plots.SelectMany(plot => plot.Equations, (_, tally) => tally.Key)
            .Where(key => key.Origin != Origin.Fitted)
            .Distinct()
            .Select(Plan.Equations.CandidateOf)
            .Where(equation => equation.Definition is { DegreesOfFreedom: not null, Covariance: not null }),
    ];

    private void Add(Stand stand, bool isNameFree)
    {
        if (!isNameFree)
        {
            var message = $"Stand {stand.Name} is already a stratum or a stand in {stand.Campaign}, and would count twice. "
                + "Rename or remove it.";
            var problem = Problem.Error("duplicate_stand", message).At(stand.Source, "stand");
            standProblems.Add(problem with { Plot = stand.Name, Campaign = stand.Campaign });
        }

        if (isNameFree && StandEstimate.Of(stand, Plan.Equations, standProblems) is { } estimate)
        {
            stands.Add(new StandSample(estimate, Plan.Method));
        }
        else
        {
            heldStands.Add(new HeldVisit(stand.Name, stand.Campaign));
        }
    }
}
