using ForestCarbon.Cli.Studies;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Forestry.Felling;
using ForestCarbon.Forestry.Problems;
using static ForestCarbon.Cli.Studies.StudyTables;

namespace ForestCarbon.Cli.Felling;

/// <summary>A felling study, for a person to read.</summary>
internal static class FellingText
{
    public static void Write(TextWriter output, FellingResult result)
    {
        var responses = result.Trees.SelectMany(tree => tree.Responses.Keys).Distinct().Order(StringComparer.Ordinal).ToList();
        output.WriteLine("Dry masses in kg, volume in dm3");
        StudyTables.Write(output, ["Tree", .. responses], result.Trees.Select(string[] (tree) =>
        [
            tree.Tag ?? $"line {tree.Source?.Line}",
            .. responses.Select(response => tree.Responses.TryGetValue(response, out var value) ? Number(value) : ""),
        ]));

        var covariates = Enum.GetValues<Covariate>();
        string[] headers = ["Factor", "Trees", "Value", "95% interval", "SD", .. covariates.Select(on => $"p on {Wording.Word(on)}")];
        foreach (var species in result.Factors.GroupBy(factor => factor.Species))
        {
            output.WriteLine(TerminalText.Safe($"Factors of {species.Key}: density in g/cm3, moisture as a share of fresh mass"));
            StudyTables.Write(output, headers, species.Select(factor => Row(factor, covariates)));
        }
    }

    private static string[] Row(FactorEstimate factor, Covariate[] covariates) =>
    [
        factor.Name,
        $"{factor.Trees}",
        WithError(factor.Value, factor.Se),
        factor.Low95 is null ? "" : $"{Number(factor.Low95, 3)} to {Number(factor.High95, 3)}",
        Number(factor.Sd, 2),
        .. covariates.Select(covariate => P(factor.Trends.FirstOrDefault(trend => trend.On == covariate)?.PValueByTree)),
    ];
}
