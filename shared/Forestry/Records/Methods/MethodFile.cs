using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Forestry.Methods;

/// <summary>Reads and checks <c>method.json</c>.</summary>
public static class MethodFile
{
    public const string Name = "method.json";
    public const int MostDraws = 100_000;

    private const int MostGroupings = 8;
    private const int MostCovariates = 20;

    /// <exception cref="InputRefusedException">With every fault of the method.</exception>
    public static Method Read(ReadOnlySpan<byte> content, string fileName = Name)
    {
        var method = UserJson.Read<Method>(content, fileName, "bad_method");
        Check(method, fileName);
        return method;
    }

    /// <exception cref="InputRefusedException">With every fault of the method.</exception>
    public static void Check(Method method, string? fileName = null)
    {
        (string Key, bool IsSound, string Rule)[] rules =
        [
            ("edition", method.Edition is null or (>= 1 and <= EditionRules.NewestEdition), $"from 1 to {EditionRules.NewestEdition}"),
            ("region", method.Region is null || method.Region.Trim().Length is > 0 and <= 200, "the name of a country or a region"),
            ("carbon_fraction", IsWithin(method.CarbonFraction, 0.01, 1), "a share between 0 and 1 such as 0.47, with an sd below it"),
            ("root_shoot", IsWithin(method.RootShoot, 0, 10), "a ratio from 0 to 10 such as 0.25, with an sd no larger"),
            ("dead_wood_factor", IsWithin(method.DeadWoodFactor, 0, 1), "a share from 0 to 1 such as 0.8, with an sd no larger"),
            ("lying_wood_density", AreDensities(method.LyingWoodDensity), "from 0.01 to 1.5 t/m3 for each decay class, named once"),
            ("stated_error_pct", method.StatedErrorPct is null or (>= 0 and <= 100), "from 0 to 100 per cent"),
            ("soil_depth_cm", method.SoilDepthCm is >= 1 and <= 1000, "from 1 to 1000 cm"),
            ("equivalent_soil_mass_t_ha", method.EquivalentSoilMassTHa is null or (> 0 and <= 200_000), "above 0 and up to 200000 t/ha"),
            ("measurement_sd", method.MeasurementSd is null or { DbhCm: >= 0 and <= 50, HeightM: >= 0 and <= 50 }, "from 0 to 50"),
            ("growing_season", method.GrowingSeason?.IsSound() ?? true, "two days, as in { \"start\": \"05-15\", \"end\": \"09-15\" }"),
            ("group_by", AreColumns(method.GroupBy, MostGroupings), $"a list of up to {MostGroupings} different columns of the plots"),
            ("covariates", AreColumns(method.Covariates, MostCovariates), $"a list of up to {MostCovariates} different columns"),
            ("transition_years", method.TransitionYears is null or (>= 1 and <= 200), "from 1 to 200 years"),
            ("drained_organic_soil", method.DrainedOrganicSoil?.IsSound() ?? true, "a loss of 0 to 50 t C/ha/yr, with its source named"),
            ("window_years", method.WindowYears is null or (>= 2 and <= 50), "from 2 to 50 years"),
            ("diameter_class_cm", method.DiameterClassCm is >= 1 and <= 1000, "from 1 to 1000 cm"),
            ("compare_route", method.CompareRoute != method.Route, "another route than the method's own"),
            ("target_precision_pct", method.TargetPrecisionPct is null or (>= 0.1 and <= 100), "from 0.1 to 100 per cent"),
            ("pin", method.Pin?.Values.All(version => version >= 1) ?? true, "equation ids with version numbers from 1"),
            ("draws", method.Draws is 0 or (>= 2 and <= MostDraws), $"0, or from 2 to {MostDraws}"),
        ];

        var problems = rules
            .Where(rule => !rule.IsSound)
            .Select(rule => Problem.Error("bad_method", $"'{rule.Key}' must be {rule.Rule}.") with { File = fileName, Column = rule.Key })
            .ToList();
        if (problems.Count > 0)
        {
            throw new InputRefusedException(problems);
        }
    }

    private static bool AreDensities(SortedDictionary<string, Factor>? byClass) => byClass is null
        || (byClass.All(each => each.Value is not null && IsWithin(each.Value, 0.01, 1.5))
            && byClass.Keys.All(name => name.Trim().Length is > 0 and <= 100 && !name.Any(char.IsControl))
            && byClass.Keys.DistinctBy(name => name.Trim().ToLowerInvariant()).Count() == byClass.Count);

    private static bool AreColumns(IReadOnlyList<string>? names, int most) => names is null
        || (names.Count <= most
            && names.All(name => name is { Length: <= 200 } && OtherColumns.KeyOf(name).Length > 0)
            && names.DistinctBy(OtherColumns.KeyOf).Count() == names.Count);

    private static bool IsWithin(Factor? factor, double low, double high) =>
        factor is null || (factor.Value >= low && factor.Value <= high && factor.Sd >= 0 && factor.Sd <= factor.Value);
}
