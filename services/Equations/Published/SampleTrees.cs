using ForestCarbon.Equations.Previews;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Library;

namespace ForestCarbon.Equations.Published;

/// <summary>A made-up tree, with the value that a new equation gives it and the value that it gets now, in kg, dm3 or m.</summary>
/// <param name="Value">Null if it is not a finite number.</param>
/// <param name="NowBy">Null where nothing serves, and <paramref name="Now"/> is the rough value of an ordinary tree.</param>
internal sealed record SampleTree(double DiameterCm, double HeightM, double DensityGCm3, double? Value, double Now, Serving? NowBy)
{
    public double? Ratio => Value / Now;
}

/// <summary>A few trees of ordinary shape across an equation's range, to hold it against what serves their species now.</summary>
internal static class SampleTrees
{
    private const double UsualDensityGCm3 = 0.5;
    private const double UsualStandTHa = 100;

    private static readonly double[] SharesOfRange = [0.1, 0.35, 0.65, 0.95];

    public static List<SampleTree> Of(CompiledEquation equation, PaperUnit diameterUnit, SpeciesEquations species)
    {
        var span = new TrialTrees(equation).Span;
        var diametersCm = SharesOfRange
            .Select(share => Rounded((span.Low + (share * (span.High - span.Low))) / diameterUnit.Size) * diameterUnit.Size)
            .Distinct();
        return [.. diametersCm.Select(diameterCm => At(Math.Clamp(diameterCm, span.Low, span.High), equation, species))];
    }

    /// <summary>The median, because curves may part at one end for good reasons, while a wrong unit moves them all.</summary>
    public static double? MedianRatio(CompiledEquation equation, IReadOnlyList<SampleTree> trees)
    {
        var ratios = trees.Select(tree => equation.Evaluate(SizeOf(tree)) / tree.Now).Order().ToList();
        var median = (ratios[ratios.Count / 2] + ratios[(ratios.Count - 1) / 2]) / 2;
        return median > 0 && double.IsFinite(median) ? median : null;
    }

    // The two diameters differ by a tenth or so, which is nothing beside a wrong unit.
    private static TreeSize SizeOf(SampleTree tree) => new(tree.DiameterCm, tree.DiameterCm, tree.HeightM) { Density = tree.DensityGCm3 };

    // Two digits in the paper's own unit, so that the tree can be looked up in the paper's tables.
    private static double Rounded(double value)
    {
        var step = Math.Pow(10, Math.Floor(Math.Log10(value)) - 1);
        return Math.Round(value / step) * step;
    }

    private static SampleTree At(double diameterCm, CompiledEquation equation, SpeciesEquations species)
    {
        var heightM = equation.Clamp(new TreeSize(Height: Math.Round(TrialTrees.UsualHeightM(diameterCm)))).Height!.Value;
        var density = species.ConstantDensity?.Equation.Evaluate(default) ?? UsualDensityGCm3;
        var tree = new SampleTree(diameterCm, heightM, density, Value: null, Now: 0, NowBy: null);
        var size = SizeOf(tree);
        var response = equation.Definition.Response;
        var value = equation.Evaluate(size);
        var (now, by) = Now(response, species, equation.Formula!.Variables.Contains(Variable.D05) ? size : size with { D05 = null });
        var isServed = now > 0 && double.IsFinite(now.Value);
        return tree with
        {
            Value = double.IsFinite(value) ? value : null,
            Now = isServed ? now!.Value : EquationVetting.Usual(response, size),
            NowBy = isServed ? Serving.Of(by!) : null,
        };
    }

    private static (double? Value, Candidate? By) Now(string response, SpeciesEquations species, TreeSize size)
    {
        var served = response == Responses.Roots ? species.Roots(size) : species.Choose(response, size);
        if (served is null && response == Responses.Roots && species.Aboveground(size) is { } above)
        {
            var inStand = size with { StandBiomass = UsualStandTHa };
            var ratio = species.Factor(Responses.RootShoot, above.Definition.Region, inStand);
            return (above.Equation.Evaluate(size) * ratio?.Equation.Evaluate(inStand), ratio);
        }

        return (served?.Equation.Evaluate(size), served);
    }
}
