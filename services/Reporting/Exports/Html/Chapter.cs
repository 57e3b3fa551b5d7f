namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>A numbered part of the printed report.</summary>
internal sealed record Chapter(string Id, string Title, Markup Body)
{
    public static Markup Contents(IEnumerable<Chapter> chapters) => Markup.Of($"""
        <nav aria-labelledby="contents">
        <h2 id="contents">Contents</h2>
        <ol class="contents">{chapters.Select(chapter => Markup.Of($"""<li><a href="#{chapter.Id}">{chapter.Title}</a></li>"""))}</ol>
        </nav>
        """);

    public Markup Numbered(int number) => Markup.Of($"""
        <section id="{Id}">
        <h2><span class="ordinal">{number}</span> {Title}</h2>
        {Body}
        </section>
        """);
}

/// <summary>Numbers a report's tables and figures, in the order in which they are written.</summary>
internal sealed class Captions
{
    private int tables;
    private int figures;

    public Markup Table(string text) => Markup.Of($"<caption><strong>Table {++tables}.</strong> {text}</caption>");

    public Markup Figure(string text) => Markup.Of($"<figcaption><strong>Figure {++figures}.</strong> {text}</figcaption>");
}
