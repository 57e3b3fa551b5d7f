namespace ForestCarbon.Benchmarks.Designs;

internal static class DesignBenchmark
{
    /// <param name="names">None for every design.</param>
    public static void Run(int unitsPerRegion, string[] names)
    {
        var study = new DesignStudy(Inventories: 1000, unitsPerRegion, Draws: 100);
        var designs = names.Length == 0 ? SurveyDesign.All : [.. names.Select(SurveyDesign.Named)];
        foreach (var design in designs)
        {
            var outcomes = study.Run(design.Country(clusters: 50_000), design);
            if (design == designs[0])
            {
                Table.Header(["Design", .. outcomes.Select(outcome => outcome.Figure), "Largest bias"]);
            }

            var worst = outcomes.Where(outcome => outcome.Held is not null).MaxBy(outcome => Math.Abs(outcome.Bias));
            Table.Row([design.Name, .. outcomes.Select(outcome => $"{outcome.Held:0.0%}"), $"{worst.Bias:+0.0%;-0.0%} ({worst.Figure})"]);
        }
    }
}
