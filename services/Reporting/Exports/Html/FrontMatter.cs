using System.Text.RegularExpressions;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Results;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>The report's opening, which must be enough by itself: what it is, what it found, and what may be wrong with that.</summary>
internal static partial class FrontMatter
{
    private const int MostDoubts = 3;

    public static Markup Of(Cover cover, Overview overview) => Markup.Of($"""
        <header>
        <p class="kind">{Cover.Kind}</p>
        <h1>{cover.Title}</h1>
        <p class="lead">Campaign {overview.Campaign}</p>
        {Banner("status", $"{Labels.Sentence(Wording.Word(cover.Status))}.", cover.StatusText)}
        {cover.Warnings.Select(warning => Banner("withdrawn", "Equation withdrawn.", warning))}
        {(cover.IsSimulated ? Banner("invented", "Simulated.", Cover.Simulated) : Markup.None)}
        {CaveatBanner(cover, overview)}
        {Markup.Facts(cover.Facts)}
        </header>
        <section id="summary">
        <h2>Summary</h2>
        {overview.Summary.Select(paragraph => Markup.Of($"<p>{WithWholeFigures(paragraph)}</p>"))}
        <div class="headlines">{overview.Headlines.Select(Headline)}</div>
        <p class="note">Throughout, ± is half the 95% interval, and figures are rounded to it. A gain of carbon is positive.
        A dash is unknown, which is not zero.</p>
        </section>
        {Caveats(cover, overview)}
        """);

    // No line ends in the middle of a figure.
    private static Markup WithWholeFigures(string text) =>
        new(FigureWithInterval().Replace(Markup.Of($"{text}").Html, """<span class="whole">$&</span>"""));

    [GeneratedRegex(@"[\d,.]+ ± [\d,.]*\d")]
    private static partial Regex FigureWithInterval();

    private static Markup Banner(string kind, string word, string text) =>
        Markup.Of($"""<p class="banner {kind}"><strong>{word}</strong> {text}</p>""");

    // What may overturn every figure is named above them all.
    private static Markup CaveatBanner(Cover cover, Overview overview)
    {
        var count = cover.Caveats(overview).Count;
        var doubts = overview.Attention.Where(notice => notice.Code is Notices.DoubtCode or ProjectNotices.OutdatedCode)
            .Select(notice => $"{notice.Title}. ").Distinct().Take(MostDoubts);
        return count == 0 ? Markup.None : Markup.Of($"""
            <p class="banner caution"><strong><a href="#caveats">{Wording.Count(count, "serious caveat")}</a>.</strong>
            {string.Concat(doubts)}Read {(count == 1 ? "it" : "them")} before quoting any figure.</p>
            """);
    }

    private static Markup Headline(Headline headline) => Markup.Of($"""
        <div class="headline">
        <p class="label">{headline.Label}</p>
        <p class="value">{headline.Value} <span class="unit">{headline.Unit}</span></p>
        <p>{headline.Interval}</p>
        <p>{headline.Detail}</p>
        </div>
        """);

    private static Markup Caveats(Cover cover, Overview overview)
    {
        var caveats = cover.Caveats(overview);
        string Mark(bool isAcknowledged) => cover.Publication is null ? "" : isAcknowledged ? "Acknowledged" : "Not acknowledged";
        var items = caveats.Select(each => Markup.Of($"""
            <li><span class="mark">{Mark(each.IsAcknowledged)}</span> <strong>{each.Caveat.Statement}</strong> {each.Caveat.Detail}</li>
            """));
        return Markup.Of($"""
            <section id="caveats">
            <h2>Serious caveats</h2>
            <p>{cover.Acknowledgement(caveats.Count)}</p>
            {(caveats.Count == 0 ? Markup.None : Markup.Of($"""<ul class="notices serious">{items}</ul>"""))}
            </section>
            """);
    }
}
