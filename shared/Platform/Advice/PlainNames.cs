namespace ForestCarbon.Platform.Advice;

/// <summary>Our names of columns and settings, as they read in a sentence.</summary>
internal static class PlainNames
{
    // The longer ending comes first.
    private static readonly (string Ending, string Unit)[] Units =
    [
        ("_g_cm3", "g/cm³"), ("_kg_m3", "kg/m³"), ("_m2_ha", "m²/ha"), ("_ft2_acre", "ft²/acre"), ("_m2", "m²"), ("_ft2", "ft²"),
        ("_ha", "hectares"), ("_acres", "acres"), ("_mm", "mm"), ("_cm", "cm"), ("_m", "m"), ("_in", "inches"), ("_ft", "feet"),
        ("_kg", "kg"), ("_g", "g"), ("_lb", "pounds"), ("_pct", "per cent"), ("_deg", "degrees"),
    ];

    private static readonly Dictionary<string, string> Columns = new()
    {
        ["dbh"] = "diameter",
        ["d05"] = "diameter at 0.5 m",
        ["fork_dbh"] = "diameter of a further stem",
        ["baf"] = "basal area factor",
        ["pom"] = "height of measurement",
        ["tree"] = "tree's tag",
        ["count"] = "number of trees",
        ["per_ha"] = "trees per hectare",
        ["per_acre"] = "trees per acre",
        ["aboveground"] = "mass above ground",
    };

    public static IReadOnlyDictionary<string, string> Settings { get; } = new Dictionary<string, string>
    {
        ["edition"] = "edition",
        ["region"] = "region",
        ["carbon_fraction"] = "carbon fraction",
        ["root_shoot"] = "root to shoot ratio",
        ["dead_wood_factor"] = "dead tree factor",
        ["lying_wood_density"] = "density of lying wood",
        ["stated_error_pct"] = "error of the stated masses",
        ["soil_depth_cm"] = "soil depth",
        ["equivalent_soil_mass_t_ha"] = "equivalent soil mass",
        ["measurement_sd"] = "measurement error",
        ["growing_season"] = "growing season",
        ["group_by"] = "list of columns to report by",
        ["covariates"] = "list of map variables",
        ["transition_years"] = "transition period",
        ["drained_organic_soil"] = "emission of drained organic soil",
        ["window_years"] = "rolling window",
        ["diameter_class_cm"] = "width of the diameter classes",
        ["compare_route"] = "route to compare with",
        ["target_precision_pct"] = "target precision",
        ["pin"] = "list of held equations",
        ["draws"] = "number of random draws",
    };

    /// <summary>Such as "the diameter in cm" for <c>dbh_cm</c>.</summary>
    public static string OfColumn(string qualified)
    {
        var name = qualified[(qualified.IndexOf('.', StringComparison.Ordinal) + 1)..];
        var (ending, unit) = Columns.ContainsKey(name)
            ? default
            : Array.Find(Units, each => name.EndsWith(each.Ending, StringComparison.Ordinal));
        var stem = name[..^(ending?.Length ?? 0)];
        return $"the {Columns.GetValueOrDefault(stem) ?? stem.Replace('_', ' ')}{(unit is null ? "" : $" in {unit}")}";
    }
}
