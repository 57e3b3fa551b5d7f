using ForestCarbon.Forestry.Allometry;

namespace ForestCarbon.Forestry.Uncertainty.ErrorModel;

/// <summary>The errors of an equation or a factor that are drawn once for all that it serves, be it trees or logs.</summary>
internal static class SharedErrors
{
    public static Node[] Coefficients(this Graph graph, Candidate candidate)
    {
        var coefficients = Array.ConvertAll(candidate.Equation.Coefficients.ToArray(), graph.Constant);
        if (candidate.Definition.Covariance is { } covariance)
        {
            foreach (var (row, axis, weight) in CovarianceRoot.Of(covariance).EnumerateIndexed())
            {
                coefficients[row] += graph.Normal(Variate.OfCoefficients(candidate, axis)) * weight;
            }
        }

        return coefficients;
    }

    public static Node TransferMultiplier(this Graph graph, Candidate candidate)
    {
        if (TransferError.Of(candidate) is not { } error)
        {
            return graph.Constant(1);
        }

        var ofSite = graph.Normal(Variate.OfSite(candidate.Definition.Response)) * error.SiteLogSd;
        var own = graph.Normal(Variate.OfTransfer(candidate)) * error.OwnLogSd;
        return graph.Exp(ofSite + own + (-error.LogVariance / 2));
    }
}
