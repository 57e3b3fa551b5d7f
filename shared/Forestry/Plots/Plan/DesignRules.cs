using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>Refuses, by name, each design that cannot be estimated.</summary>
internal static class DesignRules
{
    private const int MostDomains = 1000;

    public static SamplingDesign KindOf(Method method, IEnumerable<Stratum> strata) =>
        method.Design ?? (strata.Any(stratum => stratum.PostStratum == true) ? SamplingDesign.PostStratified : SamplingDesign.Stratified);

    /// <exception cref="InputRefusedException">With every fault.</exception>
    public static void Check(Inventory inventory, Method method)
    {
        List<Problem> problems = [.. OfPostStrata(inventory, method), .. OfPartForest(inventory), .. OfColumns(inventory, method)];
        if (problems.Count > 0)
        {
            throw new InputRefusedException(problems);
        }
    }

    private static IEnumerable<Problem> OfPostStrata(Inventory inventory, Method method)
    {
        if (KindOf(method, inventory.Strata) != SamplingDesign.PostStratified)
        {
            yield break;
        }

        if (method.Covariates is { Count: > 0 })
        {
            yield return Unsupported(
                "Post-stratification together with covariates",
                "Choose the stratified design with the estimation units as its strata, and add the post-stratum as a covariate.");
        }

        if (inventory.Strata.FirstOrDefault(stratum => stratum.Control is not null) is { } paired)
        {
            yield return Unsupported("Post-stratification together with a control stratum", "Estimate the paired sites by themselves.")
                .At(paired.Source, "control");
        }

        foreach (var stratum in inventory.Strata.Any(row => row.Unit is not null) ? inventory.Strata.Where(row => row.Unit is null) : [])
        {
            yield return Problem.Error("missing_value", $"Stratum {stratum.Name} needs its estimation unit, as the others have one.")
                .At(stratum.Source, "unit");
        }
    }

    private static IEnumerable<Problem> OfPartForest(Inventory inventory)
    {
        var partForest = inventory.Visits
            .Where(visit => visit.ForestShare is not null && visit.ForestPart != (visit.SampledShare ?? 1))
            .Select(visit => visit.Stratum)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool IsPartForest(string? name) => name is not null && (partForest.Contains(name) || partForest.Contains(null));
        foreach (var stratum in inventory.Strata)
        {
            if (stratum.StockedFraction != 1 && IsPartForest(stratum.Name))
            {
                yield return Unsupported(
                        $"A stocked fraction together with plots that are partly forest, in stratum {stratum.Name},",
                        "Both take the land without trees out of the area, so it would go twice. Keep one of them.")
                    .At(stratum.Source, "stocked_fraction");
            }

            if (stratum.Control is not null && (IsPartForest(stratum.Name) || IsPartForest(stratum.Control)))
            {
                yield return Unsupported(
                        $"A control together with plots that are partly forest, in stratum {stratum.Name},",
                        "Leave the forest share of the paired sites' plots blank.")
                    .At(stratum.Source, "control");
            }
        }
    }

    private static IEnumerable<Problem> OfColumns(Inventory inventory, Method method)
    {
        foreach (var column in inventory.Visits.Count == 0 ? [] : (method.GroupBy ?? []).Union(method.Covariates ?? []))
        {
            var values = inventory.Visits.Select(visit => PlotCells.Of(visit, column)).OfType<string>().Distinct().Count();
            if (values == 0)
            {
                yield return Problem.Error("unknown_column", $"The method names '{column}', and no plot has a value in such a column. "
                    + $"Mend the name, or add the column to the plots table.{Offered(inventory)}") with
                {
                    Column = column,
                };
            }
            else if (values > MostDomains && method.GroupBy?.Contains(column) == true)
            {
                yield return Unsupported($"Grouping by '{column}', which has over {MostDomains} values,", "Sort them into fewer classes.");
            }
        }
    }

    private static string Offered(Inventory inventory)
    {
        var headers = inventory.Visits.SelectMany(visit => visit.Columns?.Cells ?? [], (_, cell) => cell.Key).Distinct().ToList();
        return headers.Count == 0 ? "" : $" The plots have {Wording.Some([.. headers.Order(StringComparer.Ordinal)])}.";
    }

    private static Problem Unsupported(string combination, string remedy) =>
        Problem.Error("unsupported_design", $"{combination} is not supported. {remedy}");
}
