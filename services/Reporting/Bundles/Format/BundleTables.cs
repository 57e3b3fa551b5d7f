using ForestCarbon.Forestry.Changes;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Pools;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tracing;
using ForestCarbon.Reporting.Exports.Sheets;
using static System.FormattableString;

namespace ForestCarbon.Reporting.Bundles.Format;

/// <summary>The tables that let a figure be checked in a spreadsheet. Columns may be added, but never renamed or removed.</summary>
internal static class BundleTables
{
    private const int UploadDigits = 12;

    public static FlatTable Visits(EstimateResult result) => new(
        "Visits",
        ["plot", "campaign", "stratum", "date", "trees"],
        result.Plots.Select(visit => new object?[] { visit.Plot, visit.Campaign, visit.Stratum, visit.Date, visit.Trees }));

    /// <summary>A row for each tree of each visit that counts. Plots are weighed as the rows are read.</summary>
    public static FlatTable Trees(EstimateInputs inputs, EstimateResult result) => new(
        "Trees",
        [
            "plot", "campaign", "stratum", "tree", "species", "species_as_written", "status", "dbh_cm", "d05_cm", "height_m",
            "height_modelled", "per_ha", "volume_dm3", "aboveground_kg", "roots_kg", "aboveground_carbon_kg", "roots_carbon_kg",
            "extrapolated", "equation", "equation_version", "other_equations", "upload", "file", "line", "wood_density_g_cm3",
            "standing_share",
        ],
        TreeRows(VisitsOf(inputs, result)));

    /// <summary>The table as format 1 has it. The first release's verifier takes any further column for a fault.</summary>
    public static FlatTable TreesOfFormat1(EstimateInputs inputs, EstimateResult result)
    {
        const int Columns = 24;
        var trees = Trees(inputs, result);
        return trees with { Columns = [.. trees.Columns.Take(Columns)], Rows = trees.Rows.Select(row => row[..Columns]) };
    }

    /// <summary>A row for each tree's part in each plot's change, as the change weighed it. That can differ from its stock's row.</summary>
    public static FlatTable Changes(EstimateInputs inputs, EstimateResult result) => new(
        "Changes",
        [
            "plot", "campaign", "stratum", "years", "part", "not_found", "tree", "per_ha_yr", "dbh_cm", "d05_cm", "height_m",
            "standing_share", "aboveground_carbon_kg", "roots_carbon_kg", "equation", "equation_version", "other_equations",
            "upload", "file", "line",
        ],
        VisitsOf(inputs, result).SelectMany(visit => visit.Change?.Terms ?? [], RowOf));

    /// <summary>A row for each piece of lying wood, with what it adds to a hectare of its plot.</summary>
    public static FlatTable Logs(EstimateInputs inputs, EstimateResult result) => new(
        "Logs",
        [
            "plot", "campaign", "stratum", "species", "decay", "diameter_cm", "top_diameter_cm", "length_m", "volume_m3_ha",
            "density_t_m3", "biomass_t_ha", "carbon_t_ha", "factors", "upload", "file", "line",
        ],
        VisitsOf(inputs, result).SelectMany(visit => (visit.Logs ?? []).OrderBy(log => log.Piece.Source?.Line), RowOf));

    private static IEnumerable<VisitEstimate> VisitsOf(EstimateInputs inputs, EstimateResult result)
    {
        var counted = inputs.CountedIn(result);
        var plan = EstimationPlan.For(counted);
        return counted.Inventory.Visits
            .GroupBy(visit => visit.Plot)
            .OrderBy(plot => CampaignOrder.SortKey(plot.Key), StringComparer.Ordinal)
            .SelectMany(plot => PlotEstimate.Of(plan, plot).Visits);
    }

    private static IEnumerable<object?[]> TreeRows(IEnumerable<VisitEstimate> visits)
    {
        Dictionary<TreeRecipe, string> others = [];
        foreach (var visit in visits)
        {
            foreach (var tree in visit.Trees.OrderBy(tree => tree.Tree.Source?.File, StringComparer.Ordinal)
                .ThenBy(tree => tree.Tree.Source?.Line))
            {
                var recipe = tree.Recipe with { MeanTree = null };
                yield return RowOf(visit, tree, others.TryGetValue(recipe, out var known) ? known : others[recipe] = OtherEquations(tree));
            }
        }
    }

    private static object?[] RowOf(VisitEstimate visit, TreeEstimate weighed, string otherEquations)
    {
        var tree = weighed.Tree;
        var main = weighed.Recipe.Main?.Definition;
        return
        [
            visit.Visit.Plot, visit.Visit.Campaign, visit.Stratum, tree.TagAsWritten, weighed.Species, tree.Species, tree.Status,
            tree.DbhCm, tree.D05Cm, weighed.Size.Height, weighed.Recipe.HeightCurve is not null, weighed.PerHa, weighed.VolumeDm3,
            weighed.AbovegroundKg, weighed.RootsKg, weighed.AbovegroundCarbonKg, weighed.RootsCarbonKg, weighed.Extrapolated,
            main?.Id, main?.Version, otherEquations, tree.Source?.Upload?[..UploadDigits], tree.Source?.File, tree.Source?.Line,
            tree.WoodDensityGCm3, weighed.StandingShare,
        ];
    }

    private static object?[] RowOf(VisitEstimate visit, ChangeTerm term)
    {
        var (weighed, source) = (term.Tree, term.Tree.Tree.Source);
        var main = weighed.Recipe.Main?.Definition;
        return
        [
            visit.Visit.Plot, visit.Visit.Campaign, visit.Stratum, visit.Change!.Years, term.Part, term.IsNotFound,
            weighed.Tree.TagAsWritten, term.Weight, weighed.Size.Dbh, weighed.Size.D05, weighed.Size.Height, weighed.StandingShare,
            weighed.AbovegroundCarbonKg, weighed.RootsCarbonKg, main?.Id, main?.Version, OtherEquations(weighed),
            source?.Upload?[..UploadDigits], source?.File, source?.Line,
        ];
    }

    private static object?[] RowOf(VisitEstimate visit, LogEstimate log)
    {
        var (piece, source) = (log.Piece, log.Piece.Source);
        return
        [
            visit.Visit.Plot, visit.Visit.Campaign, visit.Stratum, piece.Species, piece.Decay, piece.DiameterCm, piece.TopDiameterCm,
            piece.LengthM, log.VolumeM3Ha, log.Recipe.DensityTM3, log.BiomassTHa, log.CarbonTHa, Listed(EquationRoles.Of(log)),
            source?.Upload?[..UploadDigits], source?.File, source?.Line,
        ];
    }

    private static string OtherEquations(TreeEstimate tree) =>
        Listed(EquationRoles.Of(tree).Where(role => role.Equation != tree.Recipe.Main));

    private static string Listed(IEnumerable<EquationRole> roles) =>
        string.Join(' ', roles.Select(role => Invariant($"{role.Role}={role.Equation.Definition.Id}@{role.Equation.Definition.Version}")));
}
