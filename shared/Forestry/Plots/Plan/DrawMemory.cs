using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>
/// Draws are kept as sums, one set for each stratum, campaign, domain and covariate, and each species has some of its own. A method
/// that would need too many is refused before any is made. The limit is fixed, so that every machine gives the same answer.
/// </summary>
internal static class DrawMemory
{
    private const long MostBytes = 1L << 30;

    // Roughly how many rows of draws each needs.
    private const int RowsOfStock = 10;
    private const int RowsOfChange = 14;
    private const int RowsOfSpecies = 10;

    /// <exception cref="InputRefusedException">With the most draws that would do.</exception>
    public static void Check(Inventory inventory, Method method)
    {
        // Counting the species takes a look at every tree, and at the usual number of draws they never fill the memory.
        var species = method.Draws > new Method().Draws ? inventory.SpeciesAsWritten().Count : 0;
        var rows = method.Draws == 0 ? 0 : RowsOfCells(inventory, method) + (RowsOfSpecies * species);
        if (rows * method.Draws * sizeof(double) > MostBytes)
        {
            var problem = Problem.Error(
                "too_large",
                Invariant($"With these strata, campaigns, domains and species, {method.Draws:N0} draws would need about ")
                + Invariant($"{rows * method.Draws * sizeof(double) / 1e9:0.#} GB of memory. ")
                + Invariant($"Take at most {MostBytes / sizeof(double) / rows:N0} draws, or fewer strata or domains."));
            throw new InputRefusedException(problem with { Column = "draws" });
        }
    }

    private static long RowsOfCells(Inventory inventory, Method method)
    {
        var visitsOfPlot = inventory.Visits.CountBy(visit => visit.Plot).ToDictionary();
        var columns = method.Covariates ?? [];
        Dictionary<(string? Stratum, string Campaign, string? Domain, string? Term), int> cells = [];
        foreach (var visit in inventory.Visits)
        {
            var rows = RowsOfStock + (visitsOfPlot[visit.Plot] > 1 ? RowsOfChange : 0);
            foreach (var domain in (PlotCells.DomainsOf(visit, method) ?? []).Prepend<string?>(null))
            {
                foreach (var term in columns.Select(column => TermOf(visit, column)).Prepend<string?>(null))
                {
                    var cell = (visit.Stratum, visit.Campaign, domain, term);
                    cells[cell] = Math.Max(rows, cells.GetValueOrDefault(cell));
                }
            }
        }

        return cells.Values.Sum(rows => (long)rows);
    }

    private static string TermOf(Visit visit, string column) =>
        PlotCells.Of(visit, column) is var text && PlotCells.NumberIn(text) is null ? PlotCells.NameOf(column, text) : column;
}
