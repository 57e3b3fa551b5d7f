using ForestCarbon.Equations.Previews;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Problems;
using static System.FormattableString;

namespace ForestCarbon.Equations.Published;

/// <summary>What saving a published equation would give. With an error among its problems it cannot be saved.</summary>
/// <param name="Problems">Each one's column is the member of the request that it is about.</param>
internal sealed record PaperPreview(IReadOnlyList<Problem> Problems)
{
    /// <summary>This and the rest are missing while the request is too faulty to make an equation of.</summary>
    public Equation? Definition { get; init; }

    /// <summary>The species of <see cref="Trees"/>.</summary>
    public string? Species { get; init; }

    public IReadOnlyList<SampleTree> Trees { get; init; } = [];

    /// <summary>Null also where the project cannot be estimated.</summary>
    public Reach? Reach { get; init; }
}

/// <summary>Vets a published equation and tries it on a project.</summary>
/// <param name="paper">One in which <see cref="PaperChecks"/> finds no fault.</param>
internal sealed class PaperTrial(PublishedEquation paper)
{
    // Sound equations for one species seldom differ by this much, and pounds for kilograms is 2.2.
    private const double OddTimes = 1.5;

    private readonly PaperConversion conversion = new(paper);

    public Equation Equation => field ??= conversion.ToEquation();

    /// <summary>The errors of the registry's own vetting, in the words of the form.</summary>
    public List<Problem> Faults() =>
    [
        .. from problem in EquationVetting.Check(Equation)
           where problem.Severity == Severity.Error
           let words = problem.Message[$"Equation '{Equation.Id}'".Length..].TrimStart(':')
           select problem.Code switch
           {
               "unit_slip" => problem with { Column = "unit", Message = "No tree is like this. Check the units and the coefficients." },
               "bad_equation" => problem with { Column = "formula", Message = $"It cannot be kept:{words}" },
               _ => problem with { Column = "formula", Message = $"It{InPlainWords(words)} Sizes here are in cm and m." },
           },
    ];

    /// <param name="version">The number that it would get.</param>
    public PaperPreview On(ProjectTrial project, int version)
    {
        var faults = Faults();
        if (faults.Exists(fault => fault.Code == "bad_equation"))
        {
            return new PaperPreview(faults);
        }

        var numbered = Equation with { Version = version };
        var reach = faults.Count == 0 ? ReachOf(numbered, project) : null;
        var species = project.Catalog.For(reach?.Species is [var commonest, ..] ? commonest.Name : numbered.Species[0]);
        var trees = SampleTrees.Of(new CompiledEquation(numbered), conversion.Diameter, species);
        return new PaperPreview([.. faults, .. Disagreement(trees), .. Omissions()])
        {
            Definition = numbered,
            Species = species.Name,
            Trees = trees,
            Reach = reach,
        };
    }

    private static Problem Warning(string code, string member, string message) => Problem.Warning(code, message) with { Column = member };

    private static string InPlainWords(string vetted) =>
        vetted.Replace("dbh", "diameter", StringComparison.Ordinal).Replace("d05", "diameter", StringComparison.Ordinal);

    private static bool Agrees(double? ratio) => ratio is > 1 / OddTimes and < OddTimes;

    private static double? RatioOf(PublishedEquation reading, List<SampleTree> trees) =>
        SampleTrees.MedianRatio(new CompiledEquation(new PaperConversion(reading).ToEquation()), trees);

    // A fault of the project, such as its method's, is no reason to keep an equation out.
    private static Reach? ReachOf(Equation equation, ProjectTrial project)
    {
        try
        {
            return project.ReachOf(equation);
        }
        catch (InputRefusedException)
        {
            return null;
        }
    }

    private IEnumerable<Problem> Disagreement(List<SampleTree> trees)
    {
        if (RatioOf(paper, trees) is not { } ratio || Agrees(ratio))
        {
            yield break;
        }

        var size = ratio > 1 ? Invariant($"{ratio:#,0.#} times as much as") : Invariant($"{1 / ratio:#,0.#} times less than");
        var yardstick = trees.Exists(tree => tree.NowBy is not null) ? "what serves now" : "is usual";
        List<string> agreeing = [.. OtherReadings().Where(other => Agrees(RatioOf(other.Paper, trees))).Select(other => other.Words)];
        var hint = agreeing.Count > 0 ? $" It would agree with {string.Join(", or with ", agreeing)}." : "";
        yield return Warning("unusual_value", "unit", $"It gives {size} {yardstick}.{hint} Check the units against the paper.");
    }

    // These are only named to the user. The unit that was chosen always stands.
    private IEnumerable<(string Words, PublishedEquation Paper)> OtherReadings()
    {
        var bare = paper with { DiameterLow = null, DiameterHigh = null, HeightLow = null, HeightHigh = null };
        return
        [
            .. PaperUnits.Diameters.Select(unit => ($"the diameter in {unit.Name}", bare with { DiameterUnit = unit.Key })),
            .. PaperUnits.Heights.Select(unit => ($"the height in {unit.Name}", bare with { HeightUnit = unit.Key })),
            .. PaperUnits.Densities.Select(unit => ($"wood density in {unit.Name}", bare with { DensityUnit = unit.Key })),
            .. PaperUnits.Results[paper.Response!].Select(unit => ($"the result in {unit.Name}", bare with { Unit = unit.Key })),
        ];
    }

    private IEnumerable<Problem> Omissions()
    {
        if (paper.DiameterLow is null)
        {
            yield return Warning("no_range", "diameter_low", "With no range it serves trees of any size, and no report can warn of that.");
        }

        if (paper.ErrorKind == ErrorKind.NotPublished)
        {
            const string Leaves = "With no error, intervals leave out how single trees scatter about it, and reports say so.";
            yield return Warning("no_residual", "error_kind", Leaves);
        }

        if (paper.Correction == Correction.NotPublished)
        {
            var message = PaperConversion.LnSdOf(paper) is { } sd
                ? Invariant($"Uncorrected, it is about {1 - Math.Exp(-sd * sd / 2):0.#%} low. Its error is enough to work that out.")
                : "Uncorrected, it is likely to be a few percent low. Reports say so.";
            yield return Warning("no_correction", "correction", message);
        }

        if (paper is { Scale: Scale.Ln, ErrorKind: ErrorKind.Log10Sd or ErrorKind.Log10Mse }
            or { Scale: Scale.Log10, ErrorKind: ErrorKind.LnSd or ErrorKind.LnMse })
        {
            const string Differ = "The formula and its error are in logarithms of different bases. Check that the paper has it so.";
            yield return Warning("unusual_value", "error_kind", Differ);
        }
    }
}
