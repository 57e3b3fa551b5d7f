using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>Every version that served, with its source and caveat.</summary>
internal static class EquationsMarkup
{
    private const string SixDigits = "G6";
    private const string Title = "Equations, factors and their sources";

    public static Chapter Of(EstimateResult result, Captions captions, References references) => new("equations", Title, Markup.Of($"""
        <p class="opening">Diameters (dbh at 1.3 m, d05 at 0.5 m) are in cm and heights in m. Trees are counted over all campaigns.
        Coefficients have at most six digits here; the workbook and the bundle have them all.</p>
        <div class="scroll" tabindex="0"><table class="sources">
        {captions.Table("Every version that served")}
        <thead><tr><th scope="col">Version</th><th scope="col">Definition and source</th><th scope="col">Served</th></tr></thead>
        <tbody>{EquationWords.AllIn(result).Select(use => Row(use, references))}</tbody>
        </table></div>
        """));

    private static Markup TransferOf(Equation equation) => equation.Transfer switch
    {
        { HomeLogSd: { } home, LogSd: var logSd } =>
            Markup.Of($"<p>Transfer error: log sd {Rounding.Number(logSd, 2)}, or {Rounding.Number(home, 2)} in {equation.Region}</p>"),
        { LogSd: > 0 and var logSd } => Markup.Of($"<p>Transfer error: log sd {Rounding.Number(logSd, 2)}</p>"),
        _ => Markup.None,
    };

    private static Markup Row(EquationUse use, References references)
    {
        var equation = use.Definition;
        string?[] served =
        [
            use.Trees > 0 ? Wording.Count(use.Trees, "tree") : null,
            use.Stands > 0 ? Wording.Count(use.Stands, "stand") : null,
            use.Logs is { } logs ? Wording.Count(logs, "log") : null,
            use.OutOfRange > 0 ? $"{Rounding.Number(use.OutOfRange, 0)} out of range" : null,
        ];
        var source = equation.Source is null || use.Origin is Origin.Fitted or Origin.Method
            ? Markup.Of($"{equation.Source ?? "No source stated."}")
            : references.Source(equation.Source);
        var range = EquationWords.Range(equation, SixDigits);
        return Markup.Of($"""
            <tr>
            <th scope="row">{use.Id}
            <p class="note">Version {use.Version}, {Wording.Word(use.Origin)}, <code title="{use.Hash}">{use.Hash[..12]}</code></p></th>
            <td><code>{equation.Response} ({equation.Unit}) = {equation.Formula ?? "by age"}</code>
            <p>{EquationWords.Coefficients(equation, SixDigits)}{(range.Length > 0 ? $"; for {range}" : "")}</p>
            {TransferOf(equation)}
            <p class="note">{source}</p>
            {(equation.Caveat is null ? Markup.None : Markup.Of($"""<p class="caveat">{equation.Caveat}</p>"""))}</td>
            <td>{served.OfType<string>().Select(text => Markup.Of($"<p>{text}</p>"))}</td>
            </tr>
            """);
    }
}
