using System.Text;
using System.Text.Json;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Forms;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Ingestion.Reviews;

/// <summary>A row after a correction, and before it unless it is new.</summary>
internal sealed record CorrectedRow(RowText Now, RowText? Before);

/// <summary>Writes a correction's raw file. Each row has a line of its own, which says where it came from and what was changed.</summary>
internal static class CorrectionFile
{
    public const string Name = "correction.json";

    public static byte[] OfVisit(CorrectionRequest request, VisitText visit)
    {
        var (rows, removed) = Apply(request, visit);
        var lists = TextColumns.Measurements
            .Select(table => (Table: table, Rows: rows.FindAll(row => row.Now.Table == table)))
            .Where(list => list.Rows.Count > 0 || (list.Table == TableKind.Trees && visit.ListsTrees))
            .Select(list => $",\n{ListOf(TextColumns.NameOf(list.Table), list.Rows)}");
        var plot = $"{LineOf(rows[0])[..^1]}{string.Concat(lists)}}}";
        return Envelope(request, new { request.Plot, request.Campaign, request.Version }, $"\"visits\":[\n{plot}]", removed);
    }

    public static byte[] OfStrata(StrataRequest request, IReadOnlyList<RowText> before)
    {
        static string KeyOf(RowText row) =>
            $"{row.Cells.GetValueOrDefault("stratum")}\n{row.Cells.GetValueOrDefault("campaign")}".ToUpperInvariant();

        var rows = request.Strata.Select(cells => RowOf(TableKind.Strata, cells))
            .Select(row => new CorrectedRow(row, before.FirstOrDefault(old => KeyOf(old) == KeyOf(row))))
            .ToList();
        return rows.Count == 0
            ? throw Reasoned.Refusal("Give at least one stratum. To have none, withdraw the uploads that brought them.")
            : Envelope(
                request, new { request.Version }, ListOf("strata", rows), [.. before.Where(old => rows.All(row => row.Before != old))]);
    }

    private static (List<CorrectedRow> Rows, List<RowText> Removed) Apply(CorrectionRequest request, VisitText visit)
    {
        var rows = new OrderedDictionary<string, CorrectedRow>(
            RowView.Numbered(visit).Select(row => KeyValuePair.Create(row.Id, new CorrectedRow(row.Text, row.Text))));
        CorrectedRow Find(string? id) => rows.GetValueOrDefault(id ?? "")
            ?? throw Reasoned.Refusal("A row is not in this visit. Name rows by the ids in its review, such as trees/1.");

        var units = request.UnitsByTable();
        foreach (var edit in request.Edits)
        {
            var row = Find(edit?.Row);
            rows[edit!.Row] = row with { Now = With(row.Now, edit.Column, units[row.Now.Table].Typed(edit.Column, edit.Value)) };
        }

        var removed = request.Remove.Distinct().Select(id => Find(id).Before!).ToList();
        if (removed.Exists(row => row.Table == TableKind.Plots)
            || request.Add.Any(row => row is null || !TextColumns.Measurements.Contains(row.Table)))
        {
            throw Reasoned.Refusal("Only trees, quadrats, soil, felled rows and logs can be added or removed. A visit can be withdrawn.");
        }

        Dictionary<string, string?>? Typed(NewRow row) =>
            row.Cells?.ToDictionary(cell => cell.Key, cell => units[row.Table].Typed(cell.Key, cell.Value));

        var added = request.Add.Select(row => new CorrectedRow(RowOf(row.Table, Typed(row)), Before: null));
        return ([.. rows.Where(row => !request.Remove.Contains(row.Key)).Select(row => row.Value), .. added], removed);
    }

    private static RowText RowOf(TableKind table, IReadOnlyDictionary<string, string?>? cells) =>
        cells?.Aggregate(new RowText(table, RowText.NoCells), (row, cell) => With(row, cell.Key, cell.Value)) is { Cells.Count: > 0 } filled
            ? filled
            : throw Reasoned.Refusal("A new row is blank. Fill it in or leave it out.");

    private static RowText With(RowText row, string column, string? text) => TextColumns.Has(row.Table, column, ReaderEdition.Newest)
        ? row.With(column, text)
        : throw Reasoned.Refusal($"The columns of {TextColumns.NameOf(row.Table)} are {string.Join(", ", TextColumns.Of(row.Table))}.");

    private static byte[] Envelope(Reasoned request, object corrects, string body, List<RowText> removed) => Encoding.UTF8.GetBytes(
        $"{{\"format\":{JsonVisits.Format},\"reason\":{Json(request.Reason)},\"corrects\":{Json(corrects)},\n{body},\n"
            + $"{ListOf("removed", removed.ConvertAll(row => new CorrectedRow(row, row)))}}}\n");

    private static string ListOf(string name, List<CorrectedRow> rows) =>
        $"\"{name}\":[{string.Join(',', rows.Select(row => $"\n{LineOf(row)}"))}]";

    private static string LineOf(CorrectedRow row)
    {
        List<string> columns = [.. TextColumns.Of(row.Now.Table), .. TextColumns.FurtherIn([row.Now, row.Before ?? row.Now])];
        var members = columns.Where(row.Now.Cells.ContainsKey).ToDictionary(column => column, object? (column) => row.Now.Cells[column]);
        if (row.Before is { } before)
        {
            var was = columns.Where(column => before.Cells.GetValueOrDefault(column) != row.Now.Cells.GetValueOrDefault(column))
                .ToDictionary(column => column, column => before.Cells.GetValueOrDefault(column, ""));
            if (was.Count > 0)
            {
                members["was"] = was;
            }

            members["from"] = before.Source;
        }

        return Json(members);
    }

    private static string Json(object value) => JsonSerializer.Serialize(value, ForestJson.Options);
}
