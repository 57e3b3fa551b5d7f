using System.Collections.Frozen;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Platform.Access;

/// <summary>What stands between a project that keeps its positions secret and a caller below the role of analyst.</summary>
public sealed record ViewerScreen(PrivacySet Setting)
{
    /// <summary>Takes the place of a file's name, which is often a crew's or a site's.</summary>
    public const string SomeFile = "an upload";

    private const string Withheld = "Its words may quote the field data, so only analysts can read them.";

    // The estimator's cautions about a whole report, whose words quote no cell. A code that is not listed is withheld.
    private static readonly FrozenSet<string> PlainCodes = """
        angle_count_change area_changed cannot_plan change_is_not_stock_difference climate_assumed cluster_missing cluster_straddles
        dead_roots_not_counted decay_scale_assumed design_assumed draws_not_finite equation_changed equation_unused erased
        error_understated few_conversions few_plots_for_map foreign_equation forest_share_assumed generic_equation height_curve_pooled
        log_density_assumed map_not_used net_change_only no_area no_covariance no_emission_factor no_factor_sd no_interval
        no_laboratory_error no_mean_tree_error no_measurement_sd no_plot_outside_forest no_range no_residual no_sequestration
        no_soil_type no_transfer_error non_response not_covered not_paired not_proportional not_remeasured not_seen_at_both
        nothing_to_estimate paired_sites points_unused pool_not_covered region_assumed remade_differs season_mismatch single_plot
        strata_merged visits_held whole_years
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToFrozenSet();

    /// <summary>The same for every screen that shows the same.</summary>
    public string Fingerprint { get; } = ContentHash.Of(Setting)[..12];

    /// <returns>Null where nothing is kept secret.</returns>
    public static ViewerScreen? Of(PrivacySet setting) => setting.Positions == PositionView.Exact ? null : new ViewerScreen(setting);

    public static Problem Unquoted(Problem problem) =>
        problem is { File: null, Plot: null, Column: null } && PlainCodes.Contains(problem.Code)
            ? problem
            : problem with { Message = Withheld, File = problem.File is null ? null : SomeFile, Column = null };

    /// <summary>Whether the values of one of the plots' other columns may be shown.</summary>
    public bool Opens(string column) => Setting.OpenColumns.Any(open => OtherColumns.KeyOf(open) == OtherColumns.KeyOf(column));
}
