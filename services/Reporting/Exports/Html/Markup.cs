using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security;
using System.Text;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>HTML. Whatever is interpolated into it is escaped, unless it is markup already.</summary>
internal sealed record Markup(string Html)
{
    public static Markup None { get; } = new("");

    public static Markup Of(MarkupBuilder builder) => new(builder.ToString());

    public static Markup Facts(IEnumerable<(string Name, string Text)> facts) =>
        Facts(facts.Select(fact => (fact.Name, Of($"{fact.Text}"))));

    public static Markup Facts(IEnumerable<(string Name, Markup Text)> facts) =>
        facts.Select(fact => Of($"<div><dt>{fact.Name}</dt><dd>{fact.Text}</dd></div>")).ToList() is { Count: > 0 } items
            ? Of($"""<dl class="facts">{items}</dl>""")
            : None;
}

[InterpolatedStringHandler]
internal readonly struct MarkupBuilder(int literalLength, int formattedCount)
{
    private readonly StringBuilder html = new(literalLength + (16 * formattedCount));

    public void AppendLiteral(string literal) => html.Append(literal);

    public void AppendFormatted(Markup markup) => html.Append(markup.Html);

    public void AppendFormatted(IEnumerable<Markup> markups) => html.AppendJoin('\n', markups.Select(markup => markup.Html));

    public void AppendFormatted(string? text) => html.Append(SecurityElement.Escape(text));

    public void AppendFormatted(int number) => html.Append(number.ToString("N0", CultureInfo.InvariantCulture));

    public override string ToString() => html.ToString();
}
