using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Plots;

namespace ForestCarbon.Forestry.Uncertainty.ErrorModel;

/// <summary>The quantities of one tree that are drawn, and then summed over its plot.</summary>
internal enum TreeOutput
{
    AbovegroundKg,
    AbovegroundCarbonKg,
    RootsKg,
    RootsCarbonKg,
    VolumeDm3,
    DbhSquaredCm2,
    HeightM,
}

/// <summary>The error model of one kind of tree: the steps of <see cref="TreeMasses"/>, with every uncertain number drawn.</summary>
internal sealed class TreeModel
{
    /// <summary>A drawn size stays above this share of its plain value. Nearer to zero, a negative power of it would explode.</summary>
    public const double SmallestSizeShare = 0.1;

    private readonly Dictionary<Variable, Node> sizes = [];
    private readonly Dictionary<TreeOutput, Node> outputs = [];
    private readonly TreeRecipe recipe;

    // A tally's trees err independently, so their mean errs less.
    private readonly Node treesInRow;

    public TreeModel(TreeKind kind, MeasurementSd measurement)
    {
        recipe = kind.Recipe;
        treesInRow = kind.IsTally ? Graph.Input(tree => tree.Tree.Count) : Graph.Constant(1);
        DrawSizes(kind, measurement);
        if (kind.Stated is { } stated)
        {
            DrawStatedMasses(stated, kind.IsLive, kind.HasSnapped);
        }
        else
        {
            DrawMasses(kind.IsLive, kind.HasSnapped);
        }
    }

    public Graph Graph { get; } = new();

    /// <summary>Those that this kind of tree has.</summary>
    public IReadOnlyDictionary<TreeOutput, Node> Outputs => outputs;

    private void DrawSizes(TreeKind kind, MeasurementSd measurement)
    {
        if (kind.HasDbh)
        {
            var dbh = sizes[Variable.Dbh] = Measured(Variable.Dbh, measurement.DbhCm);
            outputs[TreeOutput.DbhSquaredCm2] = dbh * dbh;
        }

        if (kind.HasD05)
        {
            sizes[Variable.D05] = Measured(Variable.D05, measurement.DbhCm);
        }

        if (kind.HasHeight)
        {
            outputs[TreeOutput.HeightM] = sizes[Variable.Height] = recipe.HeightCurve is { } curve
                ? KeptPositive(ModelledHeight(curve, kind, measurement), Plain(Variable.Height))
                : Measured(Variable.Height, measurement.HeightM);
        }

        if (recipe.Volume is { } equation)
        {
            var volume = outputs[TreeOutput.VolumeDm3] = Drawn(equation);
            sizes[Variable.Volume] = KeptPositive(volume, Plain(Variable.Volume));
        }

        if (recipe.DensityVariable is { } density)
        {
            sizes[Variable.Density] = KeptPositive(Drawn(density), Graph.Constant(density.Equation.Evaluate(default)));
        }
        else
        {
            // The tree's own. An input that no equation uses is never read.
            sizes[Variable.Density] = Plain(Variable.Density);
        }
    }

    private Node ModelledHeight(Candidate curve, TreeKind kind, MeasurementSd measurement)
    {
        if (kind.Basis is not var (isOwn, shiftCampaign))
        {
            return Drawn(curve);
        }

        var shift = shiftCampaign is null
            ? Graph.Constant(0)
            : Graph.Normal(Variate.OfHeightShift(shiftCampaign)) * Graph.Input(tree => tree.HeightBasis!.ShiftSd);

        // A height that was carried from another visit is as sure as the one measured there, but for the rise between.
        if (isOwn)
        {
            return Measured(Variable.Height, measurement.HeightM) * Graph.Exp(shift);
        }

        var level = Graph.Normal(Variate.OfHeightLevel()) * Graph.Input(tree => tree.HeightBasis!.LevelSd);
        return Drawn(curve) * Graph.Input(tree => tree.HeightBasis!.Level) * Graph.Exp(level + shift);
    }

    private void DrawMasses(bool isLive, bool hasSnapped)
    {
        var volume = outputs.GetValueOrDefault(TreeOutput.VolumeDm3)!;
        var aboveground = recipe switch
        {
            { Aboveground: { } equation } => Drawn(equation),
            { Density: { } density, Expansion: { } expansion } => volume * Drawn(density) * Drawn(expansion),
            { Expansion: { } expansion } => volume * Plain(Variable.Density) * Drawn(expansion),
            _ => volume * Graph.Input(tree => tree.Recipe.MeanTree!.Aboveground.DryKgDm3),
        };
        var carbonShare = recipe.CarbonFraction is { } fraction
            ? Drawn(fraction)
            : Graph.Input(tree => tree.Recipe.MeanTree!.Aboveground.CarbonShare);
        var standing = hasSnapped ? aboveground * Graph.Input(tree => tree.StandingShare) : aboveground;
        standing = isLive ? standing : standing * Drawn(recipe.DeadWoodFactor!);
        outputs[TreeOutput.AbovegroundKg] = standing;
        outputs[TreeOutput.AbovegroundCarbonKg] = standing * carbonShare;
        CutVolume(hasSnapped);
        if (isLive && recipe is { Roots: null, RootShoot: null })
        {
            outputs[TreeOutput.RootsKg] = volume * Graph.Input(tree => tree.Recipe.MeanTree!.Roots!.Value.DryKgDm3);
            outputs[TreeOutput.RootsCarbonKg] = volume * Graph.Input(tree => tree.Recipe.MeanTree!.Roots!.Value.CarbonKgDm3);
        }
        else if (isLive)
        {
            var roots = outputs[TreeOutput.RootsKg] = ModelledRoots(aboveground);
            outputs[TreeOutput.RootsCarbonKg] = roots * carbonShare;
        }
    }

    private void DrawStatedMasses(StatedParts stated, bool isLive, bool hasSnapped)
    {
        var error = Drawn(recipe.Stated!);
        Node? Given(bool isStated, Func<TreeEstimate, double> read) => isStated ? Graph.Input(read) * error : null;
        Node Fraction() => Drawn(recipe.CarbonFraction!);

        var carbon = Given(stated.Carbon, tree => tree.Tree.Stated!.AbovegroundCarbonKg!.Value);
        var mass = Given(stated.Mass, tree => tree.Tree.Stated!.AbovegroundKg!.Value) ?? carbon! / Fraction();
        outputs[TreeOutput.AbovegroundKg] = mass;
        outputs[TreeOutput.AbovegroundCarbonKg] = carbon ?? mass * Fraction();
        CutVolume(hasSnapped);
        if (isLive)
        {
            var rootsCarbon = Given(stated.RootsCarbon, tree => tree.Tree.Stated!.RootsCarbonKg!.Value);
            var roots = Given(stated.RootsMass, tree => tree.Tree.Stated!.RootsKg!.Value)
                ?? (rootsCarbon is null ? ModelledRoots(mass) : rootsCarbon / Fraction());
            outputs[TreeOutput.RootsKg] = roots;
            outputs[TreeOutput.RootsCarbonKg] = rootsCarbon ?? roots * Fraction();
        }
    }

    private Node ModelledRoots(Node aboveground) => recipe.Roots is { } own ? Drawn(own) : aboveground * Drawn(recipe.RootShoot!);

    private void CutVolume(bool hasSnapped)
    {
        if (hasSnapped && recipe.Volume is not null)
        {
            outputs[TreeOutput.VolumeDm3] *= Graph.Input(tree => tree.Break!.VolumeShare);
        }
    }

    private Node Plain(Variable variable) => Graph.Input(tree => tree.Size[variable]!.Value);

    private Node Measured(Variable variable, double sd)
    {
        var plain = Plain(variable);
        return KeptPositive(plain + NormalError(sd, Variate.OfMeasurement(variable.Name())), plain);
    }

    private Node KeptPositive(Node drawn, Node plain) =>
        drawn.Varies.HasFlag(Varies.ByDraw) ? Graph.AtLeast(drawn, plain * SmallestSizeShare) : plain;

    private Node NormalError(double sd, Variate variate) =>
        sd == 0 ? Graph.Constant(0) : Graph.Constant(sd) / Graph.Sqrt(treesInRow) * Graph.Normal(variate);

    // With mean 1. The mean of a tally is taken as lognormal too, with the variance that it should have.
    private Node LognormalError(double logSd, Variate variate)
    {
        var logVariance = Graph.Log((Graph.Constant(Math.Exp(logSd * logSd) - 1) / treesInRow) + 1);
        return Graph.Exp((logVariance * -0.5) + (Graph.Sqrt(logVariance) * Graph.Normal(variate)));
    }

    private Node Drawn(Candidate candidate)
    {
        var equation = candidate.Equation;
        var response = candidate.Definition.Response;
        Node Size(Variable variable) => Responses.IsFactor(response) ? HeldInRange(variable, equation) : sizes[variable];

        var value = Graph.Formula(equation.Formula!.Root, Size, Graph.Coefficients(candidate));
        value = candidate.Definition.Residual switch
        {
            { LogSd: > 0 and var logSd } => value * LognormalError(logSd, Variate.OfResidual(response)),
            { Sd: { } sd } => value + NormalError(sd, Variate.OfResidual(response)),
            _ => value,
        };
        return value * equation.UnitFactor * Graph.TransferMultiplier(candidate);
    }

    private Node HeldInRange(Variable variable, CompiledEquation factor) => factor.Ranges
        .Where(range => range.Variable == variable)
        .Aggregate(
            sizes[variable],
            (size, range) => Graph.AtMost(Graph.AtLeast(size, Graph.Constant(range.Low)), Graph.Constant(range.High)));
}
