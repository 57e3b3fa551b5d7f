using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Rows;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Shapes;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Reading;

/// <summary>Files in, typed rows and problems out. Bad input never throws: it is in the reading's problems.</summary>
public static class FieldReader
{
    public static FieldReading Read(
        IReadOnlyList<FieldFile> files, Mapping mapping, string? uploadId = null, EditionChoice? editions = null) =>
        Read(files, mapping, uploadId, editions ?? EditionChoice.Default, inspect: null);

    /// <param name="inspect">Looks at the finished reading while its files are still open.</param>
    internal static FieldReading Read(
        IReadOnlyList<FieldFile> files, Mapping mapping, string? uploadId, EditionChoice choice, Action<ReadingBuilder>? inspect)
    {
        return Run(mapping, uploadId, choice, reading =>
        {
            using var contents = new FileContents(reading.Rules, reading.Problems);
            contents.AddAll(files);

            // A method among the files may pin an edition, and that shows only once they are open.
            if (choice.For(contents.Settings.Method) is var pinned && pinned != reading.Rules.Edition)
            {
                return Read(files, mapping, uploadId, choice with { Stated = pinned.Number }, inspect);
            }

            reading.Rules.TableNames.UnionWith(contents.Tables.Select(table => table.Name));
            var tables = contents.Tables.Select(table => HeadedTable.Find(table, reading.Rules)).ToList();
            ReadAll(TableShapes.Arrange(tables, reading.Rules), reading, hasSettings: contents.Settings.Any);
            var passedOver = reading.Layouts.Where(layout => layout is { Kind: null, Table: { IsParent: false, IsJoinedElsewhere: false } })
                .Select(layout => layout.Table.Source.Name);
            var built = reading.Build() with
            {
                Method = contents.Settings.Method,
                Equations = contents.Settings.Equations,
                TablesUsed = [.. reading.Rules.TableNames.Except(passedOver).Order(StringComparer.Ordinal)],
            };
            inspect?.Invoke(reading);
            return reading.Rules.Edition.Has(ReaderRule.UnreadTablesUnquoted) ? QuotedHeaders.RemovedFrom(built) : built;
        });
    }

    public static FieldReading ReadTables(
        IReadOnlyList<TextTable> tables, Mapping mapping, string? uploadId = null, EditionChoice? editions = null) =>
        Run(mapping, uploadId, editions ?? EditionChoice.Default, reading =>
        {
            ReadAll([.. tables.Select(HeadedTable.Of)], reading, hasSettings: false);
            return reading.Build();
        });

    /// <summary>Whether a file met in a folder or a zip is worth handing to <see cref="Read"/>.</summary>
    public static bool LooksLikeData(string fileName) => FileNames.LooksLikeData(fileName);

    private static FieldReading Run(Mapping mapping, string? uploadId, EditionChoice editions, Func<ReadingBuilder, FieldReading> read)
    {
        var edition = editions.Newest;
        try
        {
            edition = editions.For(sent: null);
            MappingFlags.Check(mapping, edition);
            return read(new ReadingBuilder(new MappingRules(mapping, edition), uploadId));
        }
        catch (InputRefusedException refusal)
        {
            var problems = new ProblemList();
            problems.AddRange(refusal.Problems);
            return new FieldReading { Edition = edition.Number, Problems = problems.Listed, ProblemCounts = problems.Counts };
        }
    }

    private static void ReadAll(List<HeadedTable> tables, ReadingBuilder reading, bool hasSettings)
    {
        var layouts = TableSet.LayOut(tables, reading.Rules, reading.Problems, hasSettings);
        reading.Parts.HasPlotsTable = layouts.Any(layout => layout.Kind == TableKind.Plots);
        reading.Parts.HasOnlySamples = reading.Rules.Edition.Has(ReaderRule.SamplesAlone)
            && layouts.TrueForAll(layout => layout is { Kind: not (TableKind.Trees or TableKind.Felled), Table.Kind: null });
        reading.Layouts.AddRange(layouts);
        foreach (var layout in layouts)
        {
            reading.Tables.Add(new TableReader(layout, reading).Read());
        }

        reading.Problems.AddRange(reading.Rules.Unused(rowsWereRead: layouts.All(layout => layout.Kind is null || layout.IsReadable)));
    }
}
