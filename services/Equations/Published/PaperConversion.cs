using System.Text.RegularExpressions;
using ForestCarbon.Forestry.Allometry;
using static System.FormattableString;

namespace ForestCarbon.Equations.Published;

/// <summary>
/// Writes a published equation in the library's variables. The coefficients stay as printed and the factors between units go into
/// the formula, so that a verifier can hold it against the paper.
/// </summary>
/// <param name="paper">One in which <see cref="PaperChecks"/> finds no fault.</param>
internal sealed partial class PaperConversion(PublishedEquation paper)
{
    // As in a calibration whose equation states none, and as the library's ratios of roots to shoots.
    private const double UsualTransferPct = 20;
    private const double UsualRootsTransferPct = 45;
    private const int MostLettersOfPart = 40;

    private readonly PaperFormula formula = new(paper.Formula);

    public PaperUnit Diameter { get; } = PaperUnits.Diameters.Find(paper.DiameterUnit)!;

    public PaperUnit? Height { get; } = PaperUnits.Heights.Find(paper.HeightUnit);

    public PaperUnit Result { get; } = PaperUnits.Results[paper.Response!].Find(paper.Unit)!;

    /// <summary>What the paper's formula is multiplied by. Null for nothing.</summary>
    public double? CorrectionFactor => paper.Correction switch
    {
        Correction.Factor => paper.CorrectionFactor,
        Correction.FromError => Math.Round(Math.Exp(Math.Pow(LnSdOf(paper)!.Value, 2) / 2), 8),
        _ => null,
    };

    private PaperUnit? Density => PaperUnits.Densities.Find(paper.DensityUnit);

    private double TransferPct => paper.TransferPct ?? (paper.Response == Responses.Roots ? UsualRootsTransferPct : UsualTransferPct);

    private string DiameterName => paper.AtHalfMetre ? "d05" : "dbh";

    // The library has no feet and no decimetres, so those results are multiplied into its own unit.
    private bool KeepsUnit => Responses.Units[paper.Response!].ContainsKey(Result.Key);

    private double ResultFactor => KeepsUnit ? 1 : Result.Size;

    /// <summary>The scatter of single trees as the sd of the natural logarithm. Null if it is not published as a relative one.</summary>
    public static double? LnSdOf(PublishedEquation paper) => (paper.ErrorKind, paper.Error) switch
    {
        (ErrorKind.LnSd, { } sd) => sd,
        (ErrorKind.LnMse, { } mse) => Math.Sqrt(mse),
        (ErrorKind.Log10Sd, { } sd) => sd * Math.Log(10),
        (ErrorKind.Log10Mse, { } mse) => Math.Sqrt(mse) * Math.Log(10),
        (ErrorKind.CvPct, { } pct) => Math.Sqrt(Math.Log(1 + Math.Pow(pct / 100, 2))),
        _ => null,
    };

    public Equation ToEquation() => new()
    {
        Id = string.IsNullOrWhiteSpace(paper.Name) ? MadeId() : paper.Name.Trim(),
        Species = [.. paper.Species.Select(name => name!.Trim()).Distinct(StringComparer.OrdinalIgnoreCase)],
        Response = paper.Response!,
        Unit = KeepsUnit ? Result.Key : PaperUnits.Results[paper.Response!][0].Key,
        Formula = FormulaText(),
        Coefficients = new(formula.Coefficients.Select(name => KeyValuePair.Create(name, paper.Coefficients[name]!.Value))),
        Range = Ranges(),
        Residual = paper.ErrorKind switch
        {
            ErrorKind.NotPublished => null,
            ErrorKind.Sd => new Residual(Sd: paper.Error * ResultFactor),
            _ => new Residual(LnSdOf(paper)),
        },
        Transfer = new Transfer(TransferPct / 100),
        Source = paper.Source!.Trim(),
        Caveat = Caveat(),
    };

    private static string InUnit(string variable, PaperUnit? unit) => unit switch
    {
        null or { Size: 1 } => variable,
        { Key: "girth_cm" } => $"{variable} * pi",
        _ => Invariant($"{variable} / {unit.Size}"),
    };

    private static string Slug(string text)
    {
        var slug = NoLetters().Replace(text.ToLowerInvariant(), "-");
        return slug[..Math.Min(slug.Length, MostLettersOfPart)].Trim('-');
    }

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex NoLetters();

    [GeneratedRegex(@"\b(18|19|20)\d\d")]
    private static partial Regex Year();

    // Such as jones-1998-picea-abies-aboveground.
    private string MadeId()
    {
        string[] parts = [Slug(paper.Source!).Split('-')[0], Year().Match(paper.Source!).Value, Slug(paper.Species[0]!), paper.Response!];
        return string.Join('-', parts.Where(part => part.Length > 0));
    }

    private string FormulaText()
    {
        var text = formula.With(new Dictionary<string, string>
        {
            [PaperFormula.Diameter] = InUnit(DiameterName, Diameter),
            [PaperFormula.Height] = InUnit("height", Height),
            [PaperFormula.Density] = InUnit("density", Density),
        });
        var factors = string.Concat(new[] { CorrectionFactor ?? 1, ResultFactor }.Where(by => by != 1).Select(by => Invariant($"{by} * ")));
        return factors + paper.Scale switch
        {
            Scale.Ln => $"exp({text})",
            Scale.Log10 => $"10^({text})",
            _ => factors.Length > 0 ? $"({text})" : text,
        };
    }

    private OrderedDictionary<string, IReadOnlyList<double>>? Ranges()
    {
        OrderedDictionary<string, IReadOnlyList<double>> ranges = [];
        void Add(string variable, double? low, double? high, PaperUnit? unit)
        {
            if (low is not null && high is not null)
            {
                ranges[variable] = [Math.Round(low.Value * unit!.Size, 8), Math.Round(high.Value * unit.Size, 8)];
            }
        }

        Add(DiameterName, paper.DiameterLow, paper.DiameterHigh, Diameter);
        Add("height", paper.HeightLow, paper.HeightHigh, Height);
        return ranges.Count > 0 ? ranges : null;
    }

    private string Caveat()
    {
        var left = paper.Scale switch { Scale.Ln => "ln(Y)", Scale.Log10 => "log10(Y)", _ => "Y" };
        (string Symbol, PaperUnit? Unit)[] inputs =
            [(PaperFormula.Diameter, Diameter), (PaperFormula.Height, Height), (PaperFormula.Density, Density)];
        var units = inputs.Where(each => formula.Uses(each.Symbol)).Select(each => $"{each.Symbol} in {each.Unit!.Name}");
        var correction = paper.Correction switch
        {
            Correction.Factor => Invariant($" It is multiplied by the paper's correction factor, {CorrectionFactor}."),
            Correction.FromError => Invariant($" It is multiplied by {CorrectionFactor:0.####}, a correction worked out from its error."),
            Correction.NotPublished => " It was fitted to logarithms and has no correction, so it is likely to be a few percent low.",
            _ => "",
        };
        return $"Entered from its source as {left} = {formula.Text}, with {string.Join(", ", units)} and Y in {Result.Name}.{correction}";
    }
}
