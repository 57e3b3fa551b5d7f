using System.Xml;
using System.Xml.Linq;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Forms;

/// <summary>A filled-in <see cref="VisitForm"/>, as a tablet sends it.</summary>
/// <param name="DeprecatedId">The submission that this one edits.</param>
public sealed record Submission(string? FormId, string InstanceId, string? DeprecatedId, TextUpload Content)
{
    public const int MostBytes = 8_000_000;

    private const string ProblemCode = "bad_submission";
    private const int MostDepth = 16;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        MaxCharactersInDocument = MostBytes,
    };

    /// <exception cref="InputRefusedException">It is not XML of the form, or it has entities or deep nesting.</exception>
    public static Submission Parse(byte[] xml, string file, ReaderEdition? edition = null)
    {
        var root = Load(xml, file);
        var meta = Child(root, "meta");
        var (instanceId, deprecatedId) = (Answer(meta, "instanceID"), Answer(meta, "deprecatedID"));
        if (instanceId is not { Length: <= FieldLimits.MostKeyCharacters } || deprecatedId?.Length > FieldLimits.MostKeyCharacters)
        {
            throw Refusal(file, $"The form needs a meta/instanceID of at most {FieldLimits.MostKeyCharacters} characters.");
        }

        var content = ContentOf(root, file, edition ?? ReaderEdition.Newest);
        return new Submission(root.Attribute("id")?.Value, instanceId, deprecatedId, content);
    }

    /// <summary>Whether an earlier edition would pass over an answer, and so take a plot that nobody reached for an empty one.</summary>
    public bool SaysMoreThan(ReaderEdition edition) => Content.Visits.SelectMany(visit => visit.Rows.Append(visit.Plot)).Any(row =>
        !edition.Has(row.Table)
        || row.Cells.Any(cell => cell is not ("visited", "yes") && !TextColumns.Has(row.Table, cell.Key, edition)));

    private static XElement Load(byte[] xml, string file)
    {
        try
        {
            // Depth is checked first, because building a deep tree takes time that grows with its square.
            using (var scout = XmlReader.Create(new MemoryStream(xml), Settings))
            {
                while (scout.Read())
                {
                    if (scout.Depth > MostDepth)
                    {
                        throw Refusal(file, $"The XML is nested over {MostDepth} deep, which no visit is.");
                    }
                }
            }

            using var reader = XmlReader.Create(new MemoryStream(xml), Settings);
            return XElement.Load(reader);
        }
        catch (Exception fault) when (fault is XmlException or ArgumentException)
        {
            throw Refusal(file, "The XML is malformed, too long, or has a DOCTYPE or entities, which are refused. Send the form again.");
        }
    }

    private static TextUpload ContentOf(XElement root, string file, ReaderEdition edition)
    {
        var position = Answer(Child(root, "visit"), "position")?.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var plot = RowOf(Child(root, "visit"), TableKind.Plots, edition)
            .With(Columns.Latitude.Name, position?.ElementAtOrDefault(0))
            .With(Columns.Longitude.Name, position?.ElementAtOrDefault(1));
        List<RowText> Repeats(TableKind table) =>
            [.. root.Elements().Where(Named(TextColumns.NameOf(table))).Select(row => RowOf(row, table, edition))];

        List<Problem> warnings = [];
        List<RowText> Analysed(TableKind table, params Column[] results)
        {
            var rows = Repeats(table);
            if (rows.RemoveAll(row => !results.Any(result => row.Cells.ContainsKey(result.Name))) is > 0 and var waiting)
            {
                var message = $"{waiting} of this visit's {TextColumns.NameOf(table)} rows await laboratory results, and do not count. "
                    + "Upload the results as a table, or add them in a correction.";
                warnings.Add(Problem.Warning("awaiting_laboratory", message) with { File = $"{file}#{TextColumns.NameOf(table)}" });
            }

            return rows;
        }

        List<RowText> rows =
        [
            .. Repeats(TableKind.Trees),
            .. edition.Has(TableKind.Logs) ? Repeats(TableKind.Logs) : [],
            .. Analysed(TableKind.Quadrats, Columns.DryMassG, Columns.CarbonPct),
            .. Analysed(TableKind.Soil, Columns.BulkDensity, Columns.CarbonPct),
        ];
        return new TextUpload(file, [new VisitText(plot, rows, ListsTrees: true)], [], edition) { Warnings = warnings };
    }

    private static RowText RowOf(XElement? group, TableKind table, ReaderEdition edition)
    {
        var row = new RowText(table, RowText.NoCells);
        foreach (var column in TextColumns.Of(table, edition))
        {
            var answer = Answer(group, column);
            row = row.With(column, answer == VisitForm.Other ? Answer(group, $"{column}_other") : answer);
        }

        return row;
    }

    // Names are matched without their namespace: clients differ in whether they give meta one.
    private static Func<XElement, bool> Named(string name) => element => element.Name.LocalName == name;

    private static XElement? Child(XElement? parent, string name) => parent?.Elements().FirstOrDefault(Named(name));

    private static string? Answer(XElement? group, string name) => Child(group, name)?.Value.Trim() is { Length: > 0 } text ? text : null;

    private static InputRefusedException Refusal(string file, string message) =>
        new(Problem.Error(ProblemCode, message) with { File = file });
}
