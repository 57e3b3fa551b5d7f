using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Heights;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Pools;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>All that a plot's estimate needs from outside the plot. Given this, plots can be estimated in any order, anywhere.</summary>
public sealed record EstimationPlan(
    Method Method,
    EquationCatalog Equations,
    CampaignOrder Campaigns,
    StrataTable Strata,
    HeightTable Heights,
    QuadratCarbon Quadrats)
{
    internal EditionRules Rules => Equations.Edition.Rules;

    internal Covariates Covariates { get; private init; } = Covariates.None;

    /// <summary>Only the design needs this and the next two, so a shard's plan lacks them.</summary>
    internal SamplingDesign Design { get; private init; }

    internal IReadOnlyList<SamplePoint> Points { get; private init; } = [];

    internal IReadOnlyList<SamplePoint> Unreached { get; private init; } = [];

    /// <summary>No crew could record a dead tree in these, so their empty plots say nothing of dead wood either.</summary>
    private IReadOnlyList<string> CampaignsOfLiveTreesOnly { get; init; } = [];

    /// <exception cref="InputRefusedException">The method or one of the project's equations is not usable.</exception>
    public static EstimationPlan For(EstimateInputs inputs)
    {
        var (inventory, method) = inputs;
        MethodFile.Check(method);
        CheckVersions(inputs);
        DesignRules.Check(inventory, method);
        if (inputs.Edition.Rules.BoundsDrawMemory)
        {
            DrawMemory.Check(inventory, method);
        }

        var setting = ProjectSetting.Of(method, inventory, inputs.Edition);
        var equations = new EquationCatalog(method, inputs.Equations, inputs.Library, inputs.Edition, setting);
        var campaigns = new CampaignOrder(inventory);
        var strata = new StrataTable(inventory.Strata, campaigns);
        var rules = inputs.Edition.Rules;
        var survey = new HeightSurvey(inventory.Visits, equations, method.HeightModel);
        var heights = rules.FollowsHeights ? survey.ByPlot(campaigns, strata.StratumOf) : survey.ByCampaign();
        return new EstimationPlan(method, equations, campaigns, strata, heights, new QuadratCarbon(inventory.Visits, strata.StratumOf))
        {
            CampaignsOfLiveTreesOnly = rules.ReadsDeadWoodAsRecorded ? OfLiveTreesOnly(inventory) : [],
            Covariates = Covariates.Of(inventory, method, strata),
            Design = DesignRules.KindOf(method, inventory.Strata),
            Points = [.. inventory.Points.OrderBy(point => point.Plot, StringComparer.Ordinal)],
            Unreached = inventory.Unreached,
        };
    }

    /// <summary>The plan for one shard, from what <see cref="FactsFor"/> gave.</summary>
    public static EstimationPlan For(SurveyFacts facts, Method method, IEnumerable<Equation> own, IEnumerable<Equation> library) =>
        For(facts, method, own, library, Edition.Newest.Numbered(method.Edition));

    internal static EstimationPlan For(
        SurveyFacts facts, Method method, IEnumerable<Equation> own, IEnumerable<Equation> library, Edition edition)
    {
        var equations = new EquationCatalog(method, own, library, edition, facts.Setting);
        var campaigns = new CampaignOrder(facts.Campaigns);
        var strata = new StrataTable(facts.Strata, campaigns);
        var levels = facts.HeightLevels ?? HeightLevels.None;
        var heights = new HeightTable(facts.HeightCurves, equations, method.HeightModel) { Levels = levels };
        return new EstimationPlan(method, equations, campaigns, strata, heights, new QuadratCarbon(facts.Quadrats))
        {
            CampaignsOfLiveTreesOnly = facts.CampaignsOfLiveTreesOnly ?? [],
            Covariates = new Covariates(method.Covariates ?? [], facts.Covariates ?? []),
        };
    }

    public SurveyFacts FactsFor(Shard shard)
    {
        List<Visit> visits = [.. shard.Plots.SelectMany(plot => plot)];
        List<Stratum> strata = [.. Strata.RowsWithoutAreas];
        var named = visits.Select(visit => visit.Campaign).Concat(strata.Select(stratum => stratum.Campaign)).ToHashSet();
        return new SurveyFacts(
            [.. Campaigns.Names.Where(named.Contains)],
            strata,
            [.. Heights.CurvesFor(visits)],
            [.. Quadrats.MeansFor(visits, Strata.StratumOf)])
        {
            Setting = Equations.Setting,
            HeightLevels = Heights.Levels is { Sites: null, Shifts: [] } ? null : Heights.Levels,
            CampaignsOfLiveTreesOnly = CampaignsOfLiveTreesOnly.Count == 0 ? null : [.. CampaignsOfLiveTreesOnly.Where(named.Contains)],
            Covariates = Covariates.Columns.Count == 0 ? null : [.. visits.Select(Covariates.UnitOf).OfType<UnitCovariates>()],
        };
    }

    public CompiledEquation EquationOf(EquationKey key) =>
        key.Origin == Origin.Fitted ? Heights.Curves.First(curve => curve.Definition.Id == key.Id) : Equations[key];

    internal bool KnowsDeadWoodOf(Visit visit) => !Rules.ReadsDeadWoodAsRecorded
        || (visit.LiveTreesOnly != true && (visit.Trees.Count > 0 || !CampaignsOfLiveTreesOnly.Contains(visit.Campaign)));

    private static List<string> OfLiveTreesOnly(Inventory inventory) =>
    [
        .. inventory.Visits
            .Where(visit => visit.Trees.Count > 0)
            .GroupBy(visit => visit.Campaign)
            .Where(campaign => campaign.All(visit => visit.LiveTreesOnly == true))
            .Select(campaign => campaign.Key)
            .Order(StringComparer.Ordinal),
    ];

    private static void CheckVersions(EstimateInputs inputs)
    {
        foreach (var equation in inputs.Equations)
        {
            EquationRules.Check(equation);
        }

        var doubled = inputs.Equations
            .CountBy(equation => equation.Id)
            .Where(id => id.Value > 1)
            .Select(id => Problem.Error("bad_equation", $"Two equations have the id '{id.Key}'. Give each its own."));
        var unmet = (inputs.Method.Pin ?? [])
            .Where(pin => !inputs.Equations.Concat(inputs.Library).Any(equation => equation.Id == pin.Key && equation.Version == pin.Value))
            .Select(pin => Problem.Error(
                "pin_not_found",
                $"The method pins version {pin.Value} of '{pin.Key}'. Supply that version, or change the pin."));
        if (doubled.Concat(unmet).ToList() is { Count: > 0 } problems)
        {
            throw new InputRefusedException(problems);
        }
    }
}
