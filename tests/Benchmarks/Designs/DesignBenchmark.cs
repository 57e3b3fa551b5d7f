namespace ForestCarbon.Benchmarks.Designs;

internal static class DesignBenchmark
{
    public static void Run(int inventories, int unitsPerRegion, int draws)
    {
        var study = new DesignStudy(inventories, unitsPerRegion, draws);
        foreach (var design in SurveyDesign.All)
        {
            var outcomes = study.Run(design.Country(clusters: 50_000), design);
            if (design == SurveyDesign.All[0])
            {
                Table.Header(["Design", .. outcomes.Select(outcome => outcome.Figure), "Largest bias"]);
            }

            var worst = outcomes.Where(outcome => outcome.Held is not null).MaxBy(outcome => Math.Abs(outcome.Bias));
            Table.Row([design.Name, .. outcomes.Select(outcome => $"{outcome.Held:0.0%}"), $"{worst.Bias:+0.0%;-0.0%} ({worst.Figure})"]);
        }
    }
}
