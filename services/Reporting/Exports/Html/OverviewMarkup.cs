using System.Text.Json;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Exports.Html;

internal static class OverviewMarkup
{
    private const int RowsOnOnePage = 18;
    private const int WideColumns = 6;
    private const int LongestOpening = 700;

    public static Chapter Of(Section section, Captions captions, References references)
    {
        var note = references.Cited(section.Note);
        var body = Markup.Of($"""
            {(section.Chart is { Points.Count: > 0 } chart ? Chart(chart, captions) : Markup.None)}
            {section.Tables.Select(table => Table(table, captions))}
            """);

        // A few sentences open a section. More than that are footnotes to its tables.
        return new Chapter(section.Id, section.Title, section.Note.Length > LongestOpening
            ? Markup.Of($"""{body}<p class="note footnotes">{note}</p>""")
            : Markup.Of($"""<p class="opening">{note}</p>{body}"""));
    }

    /// <summary>The notices that the serious caveats have not given already.</summary>
    public static Chapter? Notes(Overview overview)
    {
        var serious = overview.Caveats.Select(caveat => caveat.Code).ToHashSet();
        var items = overview.Attention.Where(notice => !serious.Contains(notice.Code))
            .Select(notice => Markup.Of($"<li><strong>{notice.Title}.</strong> {notice.Text}</li>"))
            .ToList();
        return items.Count == 0 ? null : new Chapter("notes", "Other cautions", Markup.Of($"""<ul class="notices">{items}</ul>"""));
    }

    private static Markup Chart(Chart chart, Captions captions) => Markup.Of($"""
        <figure>
        <div class="chart" data-chart="{JsonSerializer.Serialize(chart, ForestJson.Canonical)}"></div>
        {captions.Figure(chart.Description)}
        </figure>
        """);

    private static Markup Table(Table table, Captions captions)
    {
        var headings = table.Columns.Select(column =>
            Markup.Of($"""<th scope="col">{column.Title} <span class="unit">{column.Unit}</span></th>"""));
        var isWide = table.Columns.Count >= WideColumns;
        return Markup.Of($"""
            <div class="scroll" tabindex="0">
            <table class="figures{(isWide ? " wide" : "")}{(table.Rows.Count > RowsOnOnePage ? " long" : "")}">
            {captions.Table(table.Caption)}
            <thead><tr>{headings}</tr></thead>
            <tbody>{table.Rows.Select(row => Row(row, isWide))}</tbody>
            </table></div>
            """);
    }

    // In a wide table a figure may go on in a second line, which then starts with its ±.
    private static Markup Row(Row row, bool isWide)
    {
        var cells = row.Cells.Skip(1).Select(cell => Markup.Of($"<td>{(isWide ? cell.Text.Replace("± ", "±\u00a0") : cell.Text)}</td>"));
        return Markup.Of($"""<tr class="{(row.IsSum ? "sum" : "")}"><th scope="row">{row.Cells[0].Text}</th>{cells}</tr>""");
    }
}
