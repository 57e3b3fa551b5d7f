using ForestCarbon.Cli.Inputs;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using static ForestCarbon.Forestry.Results.Rounding;

namespace ForestCarbon.Cli.Estimate;

/// <summary>An estimate in short, for a person: the latest campaign, what made its figures, and what needs a look.</summary>
internal sealed class EstimateSummary(EstimateResult result, TextWriter output)
{
    private readonly SummaryTables tables = new(output);
    private readonly CampaignSummary latest = result.Campaigns[^1];

    private readonly Dictionary<(Scope, string, string, Quantity, Pool?), Figure> figures = result.Figures
        .Where(figure => figure.Scope != Scope.Plot)
        .ToDictionary(figure => (figure.Scope, figure.Name, figure.Campaign, figure.Quantity, figure.Pool));

    private IEnumerable<Figure> LatestStrata =>
        figures.Values.Where(figure => figure.Scope == Scope.Stratum && figure.Campaign == latest.Name);

    public void Write()
    {
        WriteDoubts();
        WriteHeadline();
        WriteDesign();
        WriteStrata();
        WriteDomains();
        WriteChange();
        WriteBudget();
        WriteAnalyses();
        WriteEquations();
        WriteAttention();
    }

    public void WriteHeadline()
    {
        var area = Total(Quantity.NetArea, null) is { Value: not null } net
            ? $", {WithInterval(net)} ha {(net.Se > 0 ? "of forest" : "net")}"
            : "";

        // The campaign's own count takes in control plots, which are in no total.
        var counted = Total(Quantity.CarbonDensity, Pool.All)?.Plots is > 0 and var ofTotal ? ofTotal : latest.Plots;
        var plots = counted > 0 ? $", {Wording.Count(counted, "plot")}" : "";
        output.WriteLine(TerminalText.Safe($"Carbon in {latest.Name}{plots}{area}. ± is half the 95% interval."));
        WritePools();
    }

    private static bool IsDoubt(Problem problem) =>
        problem.Code is "column_may_matter" or "column_assumed" or "layout_assumed" or "filter_assumed" or "trees_left_out" or "too_small";

    // What may change the figures stands above them, where it is read first.
    private void WriteDoubts()
    {
        TerminalText.WriteProblems(output, result.Problems.Where(IsDoubt));
        output.Write(result.Problems.Any(IsDoubt) ? Environment.NewLine : "");
    }

    private void WritePools() => tables.Write(
        ["Pool", "t C/ha", "t C", "Change, t C/ha/yr"],
        Measure.PoolsAndSums
            .Where(pool => pool != Pool.AllButSoil || !latest.PoolsNotMeasured.Contains(Pool.Soil))
            .Select(pool => Total(Quantity.CarbonDensity, pool))
            .Where(density => density?.Value is not null)
            .Select(density => StockRow(PoolName(density!.Pool!.Value), density)));

    private string PoolName(Pool pool) =>
        pool == Pool.DeadWood && Total(Quantity.CarbonDensity, Pool.LyingDeadWood) is not null ? "standing dead wood" : Words(pool);

    private void WriteStrata()
    {
        var strata = LatestStrata.Where(figure => figure is { Quantity: Quantity.CarbonDensity, Pool: Pool.All }).ToList();
        string Label(string stratum) => latest.Controls.Contains(stratum) ? $"{stratum} (control, not in the total)" : stratum;
        tables.Write(
            ["Stratum, all pools", "t C/ha", "t C", "Change, t C/ha/yr"],
            strata.Count > 1 || Total(Quantity.CarbonDensity, Pool.All)?.Value is null
                ? strata.Select(density => StockRow(Label(density.Name), density))
                : []);
        tables.Write(
            ["Sequestration against the control", "t C/ha/yr", "p"],
            LatestStrata
                .Where(figure => figure is { Quantity: Quantity.Sequestration, Pool: Pool.AllButSoil or Pool.All })
                .Select(figure => new[] { $"{figure.Name}, {Words(figure.Pool!.Value)}", WithInterval(figure), PValue(figure.PValue) }));
    }

    private void WriteDesign()
    {
        foreach (var sentence in DesignWords.IsPlain(latest) ? [] : DesignWords.Of(latest))
        {
            output.WriteLine(TerminalText.Safe(sentence));
        }

        Quantity[] changes = [Quantity.AreaGained, Quantity.AreaLost, Quantity.AreaChange];
        tables.Write(["Forest area, ha/yr", "Gained", "Lost", "Net"], [Row("All land", [.. changes.Select(each => Total(each, null))])]);
    }

    private void WriteDomains() => tables.Write(
        ["Domain, all pools", "ha", "t C/ha", "t C", "Change, t C/ha/yr"],
        from density in figures.Values
        where density is { Scope: Scope.Domain, Quantity: Quantity.CarbonDensity, Pool: Pool.All } && density.Campaign == latest.Name
        let area = figures.GetValueOrDefault((Scope.Domain, density.Name, latest.Name, Quantity.NetArea, null))
        select (string[])[.. Row(density.Name, area), .. StockRow("", density)[1..]]);

    private void WriteChange()
    {
        var hasUnfound = Total(Quantity.NotFound, Pool.Aboveground)?.Value < 0;
        tables.Write(
            ["Part of the change, t C/ha/yr", "Above ground", "Below ground"],
            from part in Measure.ChangeParts
            from shown in part == Quantity.Mortality && hasUnfound ? new[] { part, Quantity.NotFound } : [part]
            let name = shown == part ? Words(part) : "  of which not found"
            select Row(name, Total(shown, Pool.Aboveground), Total(shown, Pool.Belowground)));
        var series = result.Campaigns
            .Where(campaign => campaign.Window == latest.Window)
            .Select(campaign => Total(Quantity.CarbonDensity, Pool.All, campaign.Name))
            .OfType<Figure>()
            .ToList();
        tables.Write(
            ["Campaign, all pools", "t C/ha", "t C", "Change, t C/ha/yr"],
            series.Count > 1 ? series.Select(density => StockRow(density.Campaign, density)) : []);
    }

    private void WriteBudget()
    {
        UncertaintyBudget? BudgetOf(Quantity quantity) => result.UncertaintyBudget.FirstOrDefault(budget =>
            budget is { Scope: Scope.Total, Pool: Pool.All } && budget.Campaign == latest.Name && budget.Quantity == quantity);

        UncertaintyBudget?[] budgets = [BudgetOf(Quantity.CarbonDensity), BudgetOf(Quantity.CarbonChange)];
        string[] Shares(string source) =>
            [source.Replace('_', ' '), .. budgets.Select(budget => budget is null ? "" : Number(100 * budget.ShareOf(source), 0))];
        string[] sources = ["sampling", "transfer", "coefficients", "residuals", "measurement", "height_curves", "factors"];
        tables.Write(["Share of the variance, %", "Stock", "Change"], sources.Select(Shares));
        tables.Write(
            ["Above-ground carbon that rests on", "%"],
            from fallback in latest.Fallbacks ?? []
            select new[] { FallbackWords.Of(fallback.Kind), FallbackWords.Percent(fallback.Share) });
        tables.Write(
            ["Calibrating with 'fit --calibrate'", "Trees to fell", "± now, t C/ha", "± then, about"],
            from gain in result.CalibrationGains ?? []
            select new[] { gain.Equation, Count(gain.Trees), Number(gain.HalfWidth), Number(gain.HalfWidthAfter) });
    }

    private void WriteAnalyses()
    {
        tables.Write(
            ["Second route, t C/ha", "This route", "That route", "p"],
            from row in result.RouteComparison
            where row.Scope == Scope.Total && row.Campaign == latest.Name
            let label = $"{Wording.Word(row.OtherRoute)}, {Words(row.Pool)}"
            select new[] { label, Number(row.Value), Number(row.OtherValue), PValue(row.PValue) });
        tables.Write(
            ["The total moves, in %, with", "10% less", "10% more"],
            from row in result.Sensitivity
            where row.Campaign == latest.Name
            select new[] { row.Factor, Number(row.LowerPct, 1), Number(row.HigherPct, 1) });
        tables.Write(
            ["For the target precision", "Plots now", "Plots needed"],
            from row in result.PlotsNeeded
            select new[] { $"{row.Stratum}, {Words(row.Quantity)}", Count(row.Plots), Count(row.PlotsNeeded) });
    }

    private void WriteEquations() => tables.Write(
        ["Equation or factor", "Version", "Hash", "Trees", "Stands"],
        from use in result.Equations.Concat(result.Factors).Concat(result.HeightCurves)
        select new[] { use.Id, Count(use.Version), use.Hash[..12], Count(use.Trees), Count(use.Stands) });

    private void WriteAttention()
    {
        output.WriteLine();
        if (latest.PoolsNotMeasured.Count > 0)
        {
            output.WriteLine($"Not measured, and not in the totals: {string.Join(", ", latest.PoolsNotMeasured.Select(Words))}.");
        }

        if (latest.ExtrapolatedShare > 0)
        {
            var pct = Number(100 * latest.ExtrapolatedShare, 1);
            output.WriteLine($"Extrapolated beyond an equation's range: {pct}% of above-ground carbon.");
        }

        if (result.Held.Count > 0)
        {
            output.WriteLine($"Held, and not in any figure: {Wording.Count(result.Held.Count, "visit")}.");
        }

        if (latest.EmptyPlots is > 0 and var empty)
        {
            output.WriteLine($"Counted as empty: {Number(empty, 0)} of {Wording.Count(latest.Plots, "plot")}.");
        }

        foreach (var file in (result.UnreadColumns ?? []).GroupBy(unread => unread.File, unread => unread.Column))
        {
            output.WriteLine(TerminalText.Safe($"Not read from {file.Key}: {string.Join(", ", file)}."));
        }

        CauseSummary.Write(output, result.Problems.Where(problem => !IsDoubt(problem)), result.ProblemCounts, causes: []);
    }

    private Figure? Total(Quantity quantity, Pool? pool, string? campaign = null) =>
        figures.GetValueOrDefault((Scope.Total, Figure.TotalName, campaign ?? latest.Name, quantity, pool));

    private string[] StockRow(string label, Figure density)
    {
        Figure? Beside(Quantity quantity) =>
            figures.GetValueOrDefault((density.Scope, density.Name, density.Campaign, quantity, density.Pool));
        return Row(label, density, Beside(Quantity.CarbonStock), Beside(Quantity.CarbonChange));
    }

    private static string[] Row(string label, params Figure?[] cells) =>
        [label, .. cells.Select(cell => cell?.Value is null ? "" : WithInterval(cell))];

    private static string Count(int count) => count > 0 ? Number(count, 0) : "";

    private static string Words<T>(T value)
        where T : struct, Enum => Wording.Word(value).Replace('_', ' ');
}
