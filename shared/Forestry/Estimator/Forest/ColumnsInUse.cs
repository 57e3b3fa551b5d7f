using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Land;
using ForestCarbon.Forestry.Methods;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>The reader keeps a plot's other columns without knowing the method, and lists them as unread. Some then serve.</summary>
internal static class ColumnsInUse
{
    private const string Doubt = "column_may_matter";

    /// <summary>The inventory, without what it says of columns that the method or table 4.A reads.</summary>
    public static Inventory Struck(Inventory inventory, Method method)
    {
        var named = (method.GroupBy ?? []).Concat(method.Covariates ?? []).Select(OtherColumns.KeyOf).ToHashSet();
        var ofLand = LandStatements.ColumnsIn(inventory);
        if (named.Count == 0 && ofLand.Count == 0)
        {
            return inventory;
        }

        // The share of a class is headed COLUMN=CLASS.
        bool IsNamed(string? file, string? header) => header is not null
            && (named.Contains(OtherColumns.KeyOf(header.Split('=')[0])) || ofLand.Contains((file, OtherColumns.KeyOf(header))));
        var problems = inventory.Problems.Where(problem => problem.Code != Doubt || !IsNamed(problem.File, problem.Column)).ToList();
        var struck = inventory.Problems.Count - problems.Count;
        return inventory with
        {
            UnreadColumns = [.. inventory.UnreadColumns.Where(column => !IsNamed(column.File, column.Column))],
            Problems = problems,
            ProblemCounts = inventory.ProblemCounts
                .Select(count => KeyValuePair.Create(count.Key, count.Value - (count.Key == Doubt ? struck : 0)))
                .Where(count => count.Value > 0)
                .ToDictionary(),
        };
    }
}
