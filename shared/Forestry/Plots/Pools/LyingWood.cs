using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Pools;

/// <summary>Carbon in lying dead wood, from where lines cross it or from whole logs in an area.</summary>
internal sealed class LyingWood(EquationCatalog equations, Visit visit, List<Problem> problems)
{
    private const double SquareMetresPerHa = 10_000;

    /// <summary>Null where nobody looked for lying wood. The order does not depend on that of the rows.</summary>
    public List<LogEstimate>? Weigh()
    {
        var pieces = visit.Logs ?? [];
        if (pieces.Count > 0 && DesignFault() is { } fault)
        {
            problems.Add(fault);
            return null;
        }

        if (visit is { TransectM: null, LogAreaM2: null })
        {
            return null;
        }

        WarnOfMissingTops(pieces);
        return
        [
            .. pieces.Select(Weigh).OfType<LogEstimate>()
                .OrderBy(log => log.VolumeM3Ha)
                .ThenBy(log => log.Piece.Decay, StringComparer.Ordinal)
                .ThenBy(log => log.Piece.Species, StringComparer.Ordinal),
        ];
    }

    public static void AddTo(Dictionary<Measure, double> values, IReadOnlyList<LogEstimate>? logs)
    {
        if (logs is not null)
        {
            values[Measure.Carbon(Pool.LyingDeadWood)] = logs.Sum(log => log.CarbonTHa);
            values[Measure.Biomass(Pool.LyingDeadWood)] = logs.Sum(log => log.BiomassTHa);
        }
    }

    /// <summary>What the defaults took for granted. These name no plot, so each is listed once.</summary>
    public static IEnumerable<Problem> Assumptions(IReadOnlyList<LogEstimate>? logs)
    {
        var byDefault = (logs ?? []).Where(log => log.Recipe.Ratio?.Origin == Origin.Library).ToList();
        if (byDefault.Exists(log => log.Piece.Decay.All(char.IsAsciiDigit)))
        {
            yield return Problem.Warning(
                "decay_scale_assumed",
                "The logs' numbered decay classes were read on the US inventory's scale of 1 to 5. "
                + "If yours has another number of classes, give each its lying_wood_density in the method.");
        }

        if (byDefault.Exists(log => log.Recipe.Density is { Origin: Origin.Library, Match: SpeciesMatch.Any }))
        {
            yield return Problem.Warning(
                "log_density_assumed",
                "Some logs have no species with a known wood density, so the mean of all trees served. That is too high for most "
                + "conifers. Name their species, or give lying_wood_density in the method.");
        }
    }

    // Lines and an area may sample the same logs twice, or each a size class of its own, and the rows cannot tell which.
    private Problem? DesignFault() => visit switch
    {
        { TransectM: > 0, LogAreaM2: null } or { TransectM: null, LogAreaM2: > 0 } => null,
        { TransectM: not null, LogAreaM2: not null } => Problem
            .Error(
                "conflicting_values",
                $"Plot {visit.Plot} has both transect_m and log_area_m2, so it is not clear how its logs were sampled. Clear one.")
            .At(visit.Source, "transect_m"),
        _ => Problem
            .Error(
                "missing_value",
                $"Plot {visit.Plot} has logs, and does not say where they were sought. Give the length of its lines as transect_m, "
                + "or the area searched as log_area_m2.")
            .At(visit.Logs![0].Source, "transect_m"),
    };

    private void WarnOfMissingTops(IReadOnlyList<LyingPiece> pieces)
    {
        if (visit.LogAreaM2 is not null && pieces.Where(piece => piece.TopDiameterCm is null).ToList() is [var first, ..] untapered)
        {
            var message = $"On plot {visit.Plot}, the diameter of {Wording.Count(untapered.Count, "log")} with no top diameter is taken "
                + "as that at the middle. If it is the thick end's, the volume is too high: give top_diameter_cm.";
            problems.Add(Problem.Warning("log_as_cylinder", message).At(first.Source, "top_diameter_cm"));
        }
    }

    private LogEstimate? Weigh(LyingPiece piece) =>
        (VolumeM3Ha(piece), RecipeOf(piece)) is ({ } volume, { } recipe) ? new LogEstimate(piece, volume, recipe) : null;

    private double? VolumeM3Ha(LyingPiece piece)
    {
        if (visit.TransectM is { } lineM)
        {
            return Math.PI * Math.PI * piece.DiameterCm * piece.DiameterCm / (8 * lineM);
        }

        if (piece.LengthM is not { } lengthM)
        {
            var message = $"Plot {visit.Plot} measures whole logs, and this one has no length. Give length_m.";
            problems.Add(Problem.Error("missing_value", message).At(piece.Source, "length_m"));
            return null;
        }

        var (thickM, thinM) = (piece.DiameterCm / 100, (piece.TopDiameterCm ?? piece.DiameterCm) / 100);
        var frustumM3 = Math.PI * lengthM * ((thickM * thickM) + (thickM * thinM) + (thinM * thinM)) / 12;
        return frustumM3 * SquareMetresPerHa / visit.LogAreaM2;
    }

    private LogRecipe? RecipeOf(LyingPiece piece)
    {
        var species = equations.For(piece.Species ?? "");
        var ofClass = species.OfLogs(Responses.LyingWoodDensity, piece.Decay);
        var ratio = ofClass is null ? species.OfLogs(Responses.LyingWoodRatio, piece.Decay) : null;
        var density = ofClass ?? (ratio is null ? null : Undecayed(species));
        if (density is null || species.Factor(Responses.CarbonFraction, region: null, default) is not { } fraction)
        {
            problems.Add(Problem.Error("unknown_code", WhyNoDensity(piece, species)).At(piece.Source, "decay"));
            return null;
        }

        var recipe = new LogRecipe(density, ratio, fraction);
        if (recipe is not { DensityTM3: >= 0 and <= 2, CarbonShare: >= 0 and <= 1 })
        {
            var ids = Wording.Some([.. recipe.Served().Select(served => $"'{served.Definition.Id}'")]);
            problems.Add(Problem.Error("not_finite", $"{ids} give this log an impossible density or carbon. Mend them.").At(piece.Source));
        }

        return recipe;
    }

    private static Candidate? Undecayed(SpeciesEquations species) =>
        species.ConstantDensity ?? species.OfLogs(Responses.LyingWoodDensity, decay: null);

    private static string WhyNoDensity(LyingPiece piece, SpeciesEquations species)
    {
        var classes = species.All(Responses.LyingWoodDensity).Concat(species.All(Responses.LyingWoodRatio))
            .Select(factor => factor.Definition.LyingClass)
            .OfType<string>()
            .Distinct()
            .Order(StringComparer.Ordinal);
        var known = string.Join(", ", classes) is { Length: > 0 } list ? $" The known classes are {list}." : "";
        return $"No density is known for lying wood of the decay class '{piece.Decay}'.{known} "
            + "Mend the class, or give its lying_wood_density in the method.";
    }
}
