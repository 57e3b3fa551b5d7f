using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Reporting.Results;

/// <summary>The totals, strata and domains of one campaign, by key.</summary>
internal sealed class FigureIndex
{
    private readonly Dictionary<(Scope, string, Quantity, Pool?), Figure> byKey;

    public FigureIndex(EstimateResult result, CampaignSummary campaign)
    {
        var figures = result.Figures.Where(figure => figure.Scope != Scope.Plot && figure.Campaign == campaign.Name).ToList();
        byKey = figures.ToDictionary(figure => (figure.Scope, figure.Name, figure.Quantity, figure.Pool));
        Campaign = campaign;
        Strata = [.. figures.Where(figure => figure.Scope == Scope.Stratum).Select(figure => figure.Name).Distinct()];
        Forest = [.. Strata.Where(stratum => !IsControl(stratum))];
        Domains = [.. figures.Where(figure => figure.Scope == Scope.Domain).Select(figure => figure.Name).Distinct()];
    }

    public CampaignSummary Campaign { get; }

    public IReadOnlyList<string> Strata { get; }

    /// <summary>The strata that the totals cover.</summary>
    public IReadOnlyList<string> Forest { get; }

    public IReadOnlyList<string> Domains { get; }

    /// <summary>The plots on comparison land.</summary>
    public int ControlPlots => Strata.Where(IsControl).Sum(stratum => Stratum(stratum, Quantity.CarbonDensity, Pool.All)?.Plots ?? 0);

    /// <summary>The plots that the totals rest on. The campaign's own count takes in the controls.</summary>
    public int ForestPlots =>
        Total(Quantity.CarbonDensity, Pool.All)?.Plots is > 0 and var plots ? plots : Campaign.Plots - ControlPlots;

    public bool IsControl(string stratum) => Campaign.Controls.Contains(stratum);

    /// <summary>Null where its value is unknown.</summary>
    public Figure? Total(Quantity quantity, Pool? pool = null) => Known(Scope.Total, Figure.TotalName, quantity, pool);

    /// <summary>Null where its value is unknown.</summary>
    public Figure? Stratum(string name, Quantity quantity, Pool? pool = null) => Known(Scope.Stratum, name, quantity, pool);

    /// <summary>Null where its value is unknown.</summary>
    public Figure? Domain(string name, Quantity quantity, Pool? pool = null) => Known(Scope.Domain, name, quantity, pool);

    /// <summary>The net area that the stratum's rate of change applies to.</summary>
    public double? ChangeAreaHa(string stratum) =>
        Campaign.AreaChanges?.FirstOrDefault(change => change.Stratum == stratum)?.HeldHa ?? Stratum(stratum, Quantity.NetArea)?.Value;

    private Figure? Known(Scope scope, string name, Quantity quantity, Pool? pool) =>
        byKey.GetValueOrDefault((scope, name, quantity, pool)) is { Value: not null } figure ? figure : null;
}
