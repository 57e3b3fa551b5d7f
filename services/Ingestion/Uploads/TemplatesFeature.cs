using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Uploads;

internal sealed class TemplatesFeature : IFeature
{
    private const string ZipName = "templates.zip";

    private static readonly TableKind[] Tables = Enum.GetValues<TableKind>();

    public void Map(IEndpointRouteBuilder routes)
    {
        var uploads = routes.MapGroup("/api/v1/uploads").WithTags("Uploads").NeedsCaller(Right.Read);
        uploads.MapGet("/columns", ListColumns).WithSummary("List each table's columns, under every unit that they may have");
        uploads.MapGet("/templates", ListTemplates).WithSummary("List the blank tables");
        uploads.MapGet("/templates/{name}", GetTemplate).WithSummary("Give a blank table, or all of them as a zip");
    }

    private static IEnumerable<TableColumns> ListColumns() => Tables.Select(table => new TableColumns(
        table, [.. Templates.Guide(table).Select(column => ViewOf(table, column))]));

    private static ColumnView ViewOf(TableKind table, ColumnGuide column) =>
        new(column.Name, column.Need == "required", column.Values, [column.Name, .. column.OtherUnits])
        {
            Label = ColumnLabels.Of(table, column.Name),
            Units = ColumnLabels.UnitsOf(table, column.Name),
            Words = ColumnLabels.WordsOf(table, column.Name),
            Joins = ColumnLabels.Joins(table, column.Name),
        };

    private static TemplateList ListTemplates() => new([ZipName, .. Tables.Select(Templates.FileName)]);

    private static FileContentHttpResult GetTemplate(string name) =>
        Tables.Where(table => Templates.FileName(table) == name).ToList() switch
        {
            [var table] => TypedResults.File(Templates.Csv(table), "text/csv; charset=utf-8", name),
            _ when name == ZipName => TypedResults.File(Templates.Zip(Tables), "application/zip", name),
            _ => throw ApiException.NotFound($"The templates are {string.Join(", ", ListTemplates().Files)}."),
        };

    internal sealed record TemplateList(IReadOnlyList<string> Files);

    internal sealed record TableColumns(TableKind Table, IReadOnlyList<ColumnView> Columns);

    internal sealed record ColumnView(string Name, bool Required, string Values, IReadOnlyList<string> Spellings)
    {
        public required string Label { get; init; }

        public required IReadOnlyList<UnitChoice> Units { get; init; }

        /// <summary>Our words, if it takes no others.</summary>
        public required IReadOnlyList<string> Words { get; init; }

        /// <summary>Several headers can make this one column.</summary>
        public required bool Joins { get; init; }
    }
}
