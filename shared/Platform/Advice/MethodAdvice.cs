namespace ForestCarbon.Platform.Advice;

/// <summary>The estimate's advice about JSON files and their keys, with the Settings and Equations pages in their place.</summary>
internal static class MethodAdvice
{
    public static IReadOnlyList<Rephrasing> All { get; } =
    [
        // Settings
        new("Set climate, or state the factors, in method.json.", "Choose the climate, or state the factors, on the Settings page."),
        new("Name the country as region in method.json, or with --region.", "Name the country on the Settings page."),
        new(
            "Set measurement_sd in method.json, from remeasured trees.",
            "State the measurement error on the Settings page, from remeasured trees."),
        new(
            "put \"measurement_sd\": { \"dbh_cm\": {dbh}, \"height_m\": {height} } in method.json.",
            "state a measurement error of {dbh} cm for diameters and {height} m for heights on the Settings page."),
        new(
            "put \"measurement_sd\": { \"dbh_cm\": {dbh} } in method.json.",
            "state a measurement error of {dbh} cm for diameters on the Settings page."),
        new(
            "In method.json, state your season, such as \"growing_season\": { \"start\": \"{start}\", \"end\": \"{end}\" }.",
            "State your growing season on the Settings page, such as {start} to {end} (month and day)."),
        new(
            "set growth_estimator to starting-value in method.json; to keep this one, set it to difference.",
            "choose the starting value under 'Change on angle-count plots' on the Settings page; to keep this one, choose the difference."),
        new(
            "State a value with its sd in method.json or equations.json.",
            "State a value with its standard deviation on the Settings page."),
        new("set the method's route to stated.", "choose stated masses under 'How a tree is weighed' on the Settings page."),
        new("Give stated_error_pct in the method.", "State their error on the Settings page."),
        new("give each its lying_wood_density in the method.", "give each its density on the Settings page."),
        new("or give lying_wood_density in the method.", "or give the density of lying wood on the Settings page."),
        new("or give its lying_wood_density in the method.", "or give its density on the Settings page."),
        new(
            "In the method, give drained_organic_soil an emission_t_c_ha_yr and its source.",
            "Give that emission and its source on the Settings page."),
        new("Give area_ha for {strata}.", "On the Settings page, give the area of {strata}."),
        new("set the design to post-stratified.", "choose the post-stratified design on the Settings page."),
        new("name its column under group_by in the method.", "choose its column under 'Also report by' on the Settings page."),
        new("or set \"library\": false in the method.", "or turn the library off on the Settings page."),
        new(
            "^'growing_season' must be two days, as in { \"start\": \"05-15\", \"end\": \"09-15\" }.",
            "The growing season needs a first and a last day, each as month and day, such as 05-15 and 09-15."),
        new("^'{key}' must be ", "The {key} must be "),
        new("with an sd below it", "with a standard deviation below it"),
        new("with an sd no larger", "with a standard deviation no larger"),

        // Pools and quantities, which these messages spell as the API does
        new("the laboratory's error in {pools}. A bias", "the laboratory's error in {pools}. A bias"),
        new(", carbon_density of {pools} is unknown in ", ", the carbon in {pools} is unknown in "),
        new(", carbon_change of {pools} is unknown in ", ", the change in {pools} is unknown in "),
        new(", basal_area is unknown where a live tree lacks a dbh_cm:", ", basal area is unknown where a live tree lacks a diameter:"),
        new("has one {unit} with {pools} in ", "has one {unit} with {pools} in "),
        new("The plots needed for {pools} cannot be planned.", "The plots needed for {pools} cannot be planned."),
        new("No ground_vegetation sample of this stratum", "No ground vegetation sample of this stratum"),

        // Equations
        new(
            "give each its transfer in equations.json, or a log_sd of 0 if it was fitted here.",
            "give each its transfer error on the Equations page, or 0 if it was fitted here."),
        new(
            "Fit the felled trees, or add it in equations.json.",
            "Fit an equation to felled trees on the Equations page, or enter one there with its error."),
        new("Give a residual in equations.json.", "Enter the equation with its residual error on the Equations page."),
        new("that does without to equations.json.", "that does without on the Equations page."),
        new("from stem to aboveground to equations.json.", "from the stem to the whole tree above ground on the Equations page."),
        new(
            "Mend the name, map it with --code, or add one to equations.json.",
            "Mend the name, choose its species on the Uploads page, or add an equation on the Equations page."),
        new("Add them to equations.json.", "Add them on the Equations page."),
        new("needs a basic_density, and an expansion_factor from", "needs a basic density, and an expansion factor from"),
        new(
            "give its residual either a log_sd from 0 to 5 or an sd that is not negative",
            "give its residual error either on the log scale, from 0 to 5, or in its own unit and not negative"),
        new("give its transfer a log_sd from 0 to 2", "give it a transfer error from 0 to 2"),
        new("only a dead_wood_factor can have a decay_class", "only a dead wood factor can have a decay class"),
        new(
            "a lying_wood_ratio needs a lying_class, and only it or a lying_wood_density can have one",
            "a ratio for lying wood needs a decay class of logs, and only it or a density of lying wood can have one"),
        new("its degrees_of_freedom must be", "its degrees of freedom must be"),
    ];
}
