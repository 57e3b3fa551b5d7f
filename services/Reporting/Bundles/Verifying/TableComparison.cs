using System.Globalization;
using System.Text.RegularExpressions;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Exports.Sheets;
using ForestCarbon.Reporting.Summary;
using ForestCarbon.Reporting.Temporary;

namespace ForestCarbon.Reporting.Bundles.Verifying;

/// <summary>Checks that a CSV in the bundle says what it should, since that is what a verifier's spreadsheet will see.</summary>
internal sealed partial class TableComparison(BundleArchive archive, ProblemList problems)
{
    private const string Code = "table_differs";
    private const int MostLineCharacters = 4_000_000;

    public void Compare(string path, FlatTable expected)
    {
        var hash = "";
        using (var hashing = new HashingStream(Stream.Null, (written, _) => hash = written))
        {
            expected.WriteCsv(hashing);
        }

        using var recorded = new StreamReader(archive.Open(path));
        if (hash != archive.Measure(path).Sha256)
        {
            CompareCells(path, recorded, expected);
        }
    }

    private static string[]? NextRow(TextReader reader)
    {
        List<char> line = [];
        var isQuoted = false;
        while (reader.Read() is var next and >= 0 && (isQuoted || next != '\n'))
        {
            isQuoted ^= next == '"';
            line.Add(line.Count < MostLineCharacters ? (char)next : throw new InvalidDataException("A row is too long."));
        }

        return line.Count == 0 && reader.Peek() < 0
            ? null
            : [.. Cell().Matches($",{new string([.. line]).TrimEnd('\r')}").Select(cell => cell.Groups[1].Value)];
    }

    private static bool AreClose(string recorded, string expected, bool isMeasure) => recorded == expected || (isMeasure
        && double.TryParse(recorded, CultureInfo.InvariantCulture, out var number)
        && double.TryParse(expected, CultureInfo.InvariantCulture, out var again)
        && Math.Abs(number - again) <= Tolerance.Of(again));

    [GeneratedRegex(",((?:\"[^\"]*\"|[^,])*)", RegexOptions.NonBacktracking)]
    private static partial Regex Cell();

    // Another processor rounds the last digits otherwise, and a later release may have more columns.
    private void CompareCells(string path, TextReader recorded, FlatTable expected)
    {
        var header = NextRow(recorded) ?? [];
        var places = Array.ConvertAll(header, expected.Columns.ToList().IndexOf);
        if (header.Length == 0 || places.Contains(-1))
        {
            problems.Error(Code, path, $"Its header should be {string.Join(',', expected.Columns)}.", line: 1);
            return;
        }

        using var written = ScratchFiles.OpenSelfDeleting();
        var isMeasure = new bool[expected.Columns.Count];
        (expected with { Rows = expected.Rows.Select(row => NotingMeasures(row, isMeasure)) }).WriteCsv(written);
        written.Position = 0;
        using var again = new StreamReader(written);
        NextRow(again);
        for (var line = 2; (NextRow(recorded), NextRow(again)) is var (row, wanted) && (row ?? wanted) is not null; line++)
        {
            if (row?.Length != header.Length || wanted is null)
            {
                problems.Error(Code, path, wanted is null ? "This row should not be there." : "A row is missing or cut short here.", line);
                return;
            }

            var column = Enumerable.Range(0, row.Length)
                .FirstOrDefault(at => !AreClose(row[at], wanted[places[at]], isMeasure[places[at]]), -1);
            if (column >= 0)
            {
                var message = $"Its {header[column]} is {row[column]}, and should be {wanted[places[column]]}.";
                problems.Add(Problem.Error(Code, message) with { File = path, Line = line, Column = header[column] });
                return;
            }
        }
    }

    private static object?[] NotingMeasures(object?[] row, bool[] isMeasure)
    {
        for (var column = 0; column < row.Length; column++)
        {
            isMeasure[column] |= row[column] is double;
        }

        return row;
    }
}
