using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Problems;
using static System.FormattableString;

namespace ForestCarbon.Equations.Published;

/// <summary>What is missing or wrong in a published equation. Each problem's column is the member that it is about.</summary>
internal static class PaperChecks
{
    private const int MostLetters = 200;
    private const int MostSourceLetters = 1000;
    private const double MostLnSd = 2;
    private const double MostDiameterCm = 1200;
    private const double MostHeightM = 150;
    private const double LeastSize = 0.1;

    public static Problem Fault(string member, string message) => Problem.Error("bad_equation", message) with { Column = member };

    public static List<Problem> Faults(PublishedEquation paper)
    {
        var formula = new PaperFormula(paper.Formula);
        return
        [
            .. OfLabels(paper),
            .. OfFormula(paper, formula),
            .. OfUnits(paper, formula),
            .. OfRange("diameter", paper.DiameterLow, paper.DiameterHigh, PaperUnits.Diameters.Find(paper.DiameterUnit), MostDiameterCm),
            .. OfRange("height", paper.HeightLow, paper.HeightHigh, PaperUnits.Heights.Find(paper.HeightUnit), MostHeightM),
            .. OfCorrection(paper),
            .. OfErrors(paper),
        ];
    }

    private static IEnumerable<Problem> OfLabels(PublishedEquation paper)
    {
        if (!PaperUnits.Results.ContainsKey(paper.Response ?? ""))
        {
            yield return Fault("response", "Choose what it predicts: above-ground mass, root mass, stem volume or height.");
        }

        if (paper.Species.Count == 0 || paper.Species.Any(name => name?.Trim().Length is not (> 0 and <= MostLetters)))
        {
            yield return Fault("species", "Name at least one species, genus or group.");
        }

        if (paper.Source?.Trim().Length is not (> 0 and <= MostSourceLetters))
        {
            yield return Fault("source", "Give the authors, the year and the table, in up to 1,000 characters. Reports cite this.");
        }

        // An id is a step of an address, where one of dots alone would be lost.
        if (paper.Name?.Trim() is { Length: > 0 } name && (name.Length > MostLetters || name.Any(char.IsControl) || name is "." or ".."))
        {
            yield return Fault("name", $"Give a name of up to {MostLetters} characters, on one line.");
        }
        else if (EquationLibrary.All.Any(entry => entry.Id == paper.Name?.Trim()))
        {
            yield return Fault("name", "An equation of the library has this name. Give yours another.");
        }
    }

    private static IEnumerable<Problem> OfFormula(PublishedEquation paper, PaperFormula formula)
    {
        if (formula.Fault() is { } fault)
        {
            return [Fault("formula", fault)];
        }

        if (paper.Response == Responses.Height && formula.Uses(PaperFormula.Height))
        {
            return [Fault("formula", "A formula that predicts height cannot use H.")];
        }

        if (paper.Response is Responses.Height or Responses.Volume && formula.Uses(PaperFormula.Density))
        {
            return [Fault("formula", "Only a formula for a mass can use wood density.")];
        }

        var missing = formula.Coefficients
            .Where(name => paper.Coefficients.GetValueOrDefault(name) is not { } value || !double.IsFinite(value))
            .Select(name => Fault($"coefficients.{name}", $"Give the value of {name}."));
        var unused = paper.Coefficients.Keys.Except(formula.Coefficients)
            .Select(name => Fault("formula", $"It does not use the coefficient {name}."));
        return [.. missing, .. unused];
    }

    private static IEnumerable<Problem> OfUnits(PublishedEquation paper, PaperFormula formula)
    {
        var hasHeights = formula.Uses(PaperFormula.Height) || (paper.HeightLow ?? paper.HeightHigh) is not null;
        (string Member, string Of, IReadOnlyList<PaperUnit>? Units, string? Chosen)[] needed =
        [
            ("diameter_unit", "diameter", PaperUnits.Diameters, paper.DiameterUnit),
            ("height_unit", "height", hasHeights ? PaperUnits.Heights : null, paper.HeightUnit),
            ("density_unit", "wood density", formula.Uses(PaperFormula.Density) ? PaperUnits.Densities : null, paper.DensityUnit),
            ("unit", "the result", PaperUnits.Results.GetValueOrDefault(paper.Response ?? ""), paper.Unit),
        ];
        return from each in needed
               where each.Units is not null && each.Units.Find(each.Chosen) is null
               select Fault(each.Member, $"Choose the unit that the paper uses for {each.Of}.");
    }

    private static IEnumerable<Problem> OfRange(string measure, double? low, double? high, PaperUnit? unit, double most)
    {
        if (low is null != high is null)
        {
            yield return Fault(low is null ? $"{measure}_low" : $"{measure}_high", "Give both ends of the range, or neither.");
        }
        else if (low < 0)
        {
            yield return Fault($"{measure}_low", $"A {measure} cannot be negative.");
        }
        else if (high <= low)
        {
            yield return Fault($"{measure}_high", "The largest must be greater than the smallest.");
        }
        else if (high * unit?.Size is { } largest && (largest < LeastSize || largest > most))
        {
            yield return Fault($"{measure}_high", $"No tree has this {measure} in {unit!.Name}. Give the range in the formula's unit.");
        }
    }

    private static IEnumerable<Problem> OfCorrection(PublishedEquation paper)
    {
        if (paper is { Correction: null, Scale: not Scale.Plain })
        {
            yield return Fault("correction", "A fit to logarithms predicts too little unless it is corrected. Say what the paper gives.");
        }
        else if (paper is { Correction: Correction.Factor, CorrectionFactor: not (>= 0.8 and <= 2) })
        {
            yield return Fault("correction_factor", "Give the number that the result is multiplied by, from 0.8 to 2, such as 1.02.");
        }
        else if (paper is { Correction: not Correction.Factor, CorrectionFactor: not null })
        {
            yield return Fault("correction", "A correction factor is given, but the correction is of another kind.");
        }
        else if (paper is { Correction: Correction.FromError, ErrorKind: ErrorKind.NotPublished or ErrorKind.Sd or ErrorKind.CvPct })
        {
            yield return Fault("error_kind", "To work the correction out, give the error of the fit to logarithms.");
        }
    }

    private static IEnumerable<Problem> OfErrors(PublishedEquation paper)
    {
        if (paper is { ErrorKind: ErrorKind.NotPublished, Error: not null })
        {
            yield return Fault("error_kind", "Say what kind of error the paper gives.");
        }
        else if (paper is { ErrorKind: not ErrorKind.NotPublished, Error: not > 0 })
        {
            yield return Fault("error", "Give the error as a number above zero, or say that none is published.");
        }
        else if (PaperConversion.LnSdOf(paper) > MostLnSd)
        {
            yield return Fault("error", Invariant($"{paper.Error} is too large for an error of this kind. Check which kind it is."));
        }

        if (paper.TransferPct is not (null or (>= 1 and <= 100)))
        {
            yield return Fault("transfer_pct", "Give a percentage from 1 to 100, such as 20.");
        }
    }
}
