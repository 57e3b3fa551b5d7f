using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>Every version that served, with its source and caveat.</summary>
internal static class EquationsMarkup
{
    public static Markup Of(EstimateResult result) => Markup.Of($"""
        <section id="equations">
        <h2>Equations, factors and their sources</h2>
        <p class="note">Diameters (dbh at 1.3 m, d05 at 0.5 m) are in cm and heights in m. Trees are counted over all campaigns.</p>
        <div class="scroll" tabindex="0"><table class="sources">
        <thead><tr><th scope="col">Version</th><th scope="col">Definition and source</th><th scope="col">Served</th></tr></thead>
        <tbody>{EquationWords.AllIn(result).Select(Row)}</tbody>
        </table></div>
        </section>
        """);

    private static Markup TransferOf(Equation equation) => equation.Transfer switch
    {
        { HomeLogSd: { } home, LogSd: var logSd } =>
            Markup.Of($"<p>Transfer error: log sd {Rounding.Number(logSd, 2)}, or {Rounding.Number(home, 2)} in {equation.Region}</p>"),
        { LogSd: > 0 and var logSd } => Markup.Of($"<p>Transfer error: log sd {Rounding.Number(logSd, 2)}</p>"),
        _ => Markup.None,
    };

    private static Markup Row(EquationUse use)
    {
        var equation = use.Definition;
        string?[] served =
        [
            use.Trees > 0 ? Wording.Count(use.Trees, "tree") : null,
            use.Stands > 0 ? Wording.Count(use.Stands, "stand") : null,
            use.Logs is { } logs ? Wording.Count(logs, "log") : null,
            use.OutOfRange > 0 ? $"{Rounding.Number(use.OutOfRange, 0)} out of range" : null,
        ];
        var range = EquationWords.Range(equation);
        return Markup.Of($"""
            <tr>
            <th scope="row">{use.Id}
            <p class="note">Version {use.Version}, {Wording.Word(use.Origin)}</p>
            <p class="note"><code title="{use.Hash}">{use.Hash[..12]}</code></p></th>
            <td><code>{equation.Response} ({equation.Unit}) = {equation.Formula ?? "by age"}</code>
            <p>{EquationWords.Coefficients(equation)}{(range.Length > 0 ? $"; for {range}" : "")}</p>
            {TransferOf(equation)}
            <p class="note">{equation.Source ?? "No source stated."}</p>
            {(equation.Caveat is null ? Markup.None : Markup.Of($"""<p class="caveat">{equation.Caveat}</p>"""))}</td>
            <td>{served.OfType<string>().Select(text => Markup.Of($"<p>{text}</p>"))}</td>
            </tr>
            """);
    }
}
