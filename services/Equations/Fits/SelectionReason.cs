using ForestCarbon.Forestry.Fitting;
using ForestCarbon.Forestry.Fitting.Models;
using ForestCarbon.Forestry.Problems;
using static System.FormattableString;

namespace ForestCarbon.Equations.Fits;

/// <summary>Says why a fit selected its form, from what the fit recorded.</summary>
internal static class SelectionReason
{
    /// <returns>Null where no form was selected, as in a calibration.</returns>
    public static string? Of(FitRecord record)
    {
        if (record is not { Fit: { Calibration: null } fit, FitOrder: { } order })
        {
            return null;
        }

        if (fit.Components.Count > 0)
        {
            return "The equation is the sum of its components, each in a form of its own. The forms of the whole are only for comparison.";
        }

        if (order.Form is not null)
        {
            return "It is the form that was asked for.";
        }

        // The editions that set the form beforehand are those that state degrees of freedom. A stored fit does not name its edition.
        var trees = fit.Models.Max(model => model.N);
        var isSetBeforehand = trees < SmallSamples.FewestToPickForm && fit.Equations[0].DegreesOfFreedom is not null;
        return fit.Models.Count == 1 ? "It is the only form that these trees can be fitted with."
            : isSetBeforehand ? Beforehand(fit, trees)
            : ByContest(fit);
    }

    private static string Beforehand(FitResult fit, int trees)
    {
        var rule = fit.Selected.UsesHeight()
            ? "the form with height is taken, since at least four in five have a height"
            : "the simplest form is taken, since the one with height needs a height for four trees in five, and a fit that succeeds";
        return $"On fewer than {SmallSamples.FewestToPickForm} trees, the form that fits best does so largely by chance. "
            + $"So on these {trees} {rule}.";
    }

    private static string ByContest(FitResult fit)
    {
        var selected = fit.Models.Single(model => model.Form == fit.Selected);
        var error = selected.SharedLooRmseLog is { } loo ? Invariant($" (an error of {loo:0.000} in the logarithm)") : "";
        var best = $"it predicts each tree best when that tree is left out of the fit{error}, on the trees that all forms share.";

        // Only the test of its third coefficient can have put a form with a smaller error out.
        var passedOver = fit.Models.Count(model => model.SharedLooRmseLog < selected.SharedLooRmseLog - 1e-10);
        return passedOver == 0
            ? $"Of the {fit.Models.Count} forms, {best}"
            : $"{Wording.Count(passedOver, "form")} with a smaller error dropped out, because the third coefficient could be chance "
                + $"(p of 0.05 or more). Of the rest, {best}";
    }
}
