using System.IO.Compression;
using System.Text;
using ForestCarbon.Contracts.Uploads;

namespace ForestCarbon.FieldData.Schema;

/// <summary>One of a table's columns, for the person who fills it in.</summary>
/// <param name="Name">Its header.</param>
/// <param name="Need"><c>required</c>, <c>optional</c>, or <c>one of</c> and its alternatives.</param>
/// <param name="Values">What it may hold.</param>
/// <param name="OtherUnits">The headers that give it in another unit.</param>
/// <param name="OtherNames">Everyday names for it, without case, spaces or punctuation.</param>
public sealed record ColumnGuide(
    string Name, string Need, string Values, IReadOnlyList<string> OtherUnits, IReadOnlyList<string> OtherNames);

/// <summary>Blank tables to fill in, made from the same schemas that read them.</summary>
public static class Templates
{
    /// <summary>The tables of an ordinary plot inventory.</summary>
    public static IReadOnlyList<TableKind> Usual { get; } = [TableKind.Strata, TableKind.Plots, TableKind.Trees];

    public static string FileName(TableKind kind) => $"{TableSchema.NameOf(kind)}.csv";

    /// <summary>The header row, with the byte-order mark that makes a spreadsheet save it as UTF-8 again.</summary>
    public static byte[] Csv(TableKind kind)
    {
        var columns = ReaderEdition.Newest.SchemaOf(kind).Taken.Where(column => IsOffered(kind, column));
        var headers = columns.OrderBy(column => !TableSchema.VisitKey.Contains(column) || kind is TableKind.Strata or TableKind.Stands);
        return Encoding.UTF8.GetBytes($"\uFEFF{string.Join(',', headers.Select(column => column.Name))}\r\n");
    }

    public static byte[] Zip(IEnumerable<TableKind> kinds)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var kind in kinds.Distinct())
            {
                using var entry = archive.CreateEntry(FileName(kind)).Open();
                entry.Write(Csv(kind));
            }
        }

        return packed.ToArray();
    }

    /// <summary>Every column that the table takes.</summary>
    public static IReadOnlyList<ColumnGuide> Guide(TableKind kind)
    {
        var schema = ReaderEdition.Newest.SchemaOf(kind);
        return [.. schema.Taken.Select(column => new ColumnGuide(
            column.Name,
            NeedOf(schema, column),
            ValuesOf(kind, column),
            [.. column.Measures.SelectMany(measure => (measure.Units ?? []).Select(measure.NameIn)).Skip(1)],
            [.. column.Measures.SelectMany(measure => measure.Stems.Split(' ')).Skip(1), .. SecondEditionNames.Of(kind, column)]))];
    }

    // What only a flat table needs is left out, so that each fact has one place.
    private static bool IsOffered(TableKind kind, Column column) => kind switch
    {
        _ when column.IsOnlyInFiles => false,
        TableKind.Trees => !TableSchema.AllPlotColumns.Contains(column),
        TableKind.Plots => column != Columns.StratumAreaHa && column != Columns.StockedFraction,
        _ => true,
    };

    private static string NeedOf(TableSchema schema, Column column)
    {
        Column[][] groups = schema.Kind == TableKind.Plots
            ? [.. schema.Required, [Columns.Date, Columns.Campaign], TableSchema.PlotSizes]
            : schema.Required;
        return Array.Find(groups, group => group.Contains(column)) switch
        {
            null => "optional",
            [_] => "required",
            var choices => $"one of {string.Join(", ", choices.Select(choice => choice.Name))}",
        };
    }

    private static string ValuesOf(TableKind kind, Column column) => column switch
    {
        { IsNumber: true } => column.Range,
        _ when column == Columns.Date => "a date, as in 2024-08-15",
        _ when column == Columns.Status => string.Join(", ", FieldWords.Status.Ours.Append(FieldWords.Absent)),
        _ when column == Columns.Decay && kind == TableKind.Logs => $"{string.Join(", ", FieldWords.LogDecay.Ours)}, or 1 to 5",
        _ when column == Columns.Pool => string.Join(", ", CodeWords.Pools.Ours),
        _ when column == Columns.VolumeBasis => string.Join(", ", CodeWords.Basis.Ours),
        _ when ColumnLabels.IsYesOrNo(column) => string.Join(", ", CodeWords.YesNo.Ours),
        _ => "text",
    };
}
