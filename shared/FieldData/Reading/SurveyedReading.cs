using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Rows;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Reading;

/// <summary>A column that the files lack, with our guess at where it is. Nothing is read by it until a person agrees.</summary>
/// <param name="File">Null if no one table lacks it.</param>
/// <param name="Column">Our column, such as <c>dbh_cm</c>.</param>
/// <param name="Spelling">With the unit that the values suggest.</param>
/// <param name="Header">Null if no header suggests itself.</param>
public sealed record ColumnSuggestion(string? File, string Column, string Spelling, string? Header);

/// <summary>A reading, with what a person needs to amend its mapping.</summary>
public sealed record SurveyedReading(
    FieldReading Reading,
    IReadOnlyList<CodedColumn> Codes,
    IReadOnlyList<ColumnQuestion> Questions,
    IReadOnlyList<ColumnSuggestion> Suggestions)
{
    public static SurveyedReading Of(IReadOnlyList<FieldFile> files, Mapping mapping, string uploadId, EditionChoice editions)
    {
        var survey = new SurveyedReading(new FieldReading(), [], [], []);
        void Inspect(ReadingBuilder built) => survey = survey with
        {
            Codes = new CodeTally(built).Count(),
            Questions = [.. built.Layouts.SelectMany(layout => layout.Questions)],
            Suggestions = [.. built.Layouts.SelectMany(layout => SuggestionsFor(layout, built.Rules.Edition))],
        };

        var reading = FieldReader.Read(files, mapping, uploadId, editions, Inspect);
        return survey with { Reading = reading };
    }

    /// <summary>Also asks for a plot size or a campaign, if the problems show that no table has one.</summary>
    public IReadOnlyList<ColumnSuggestion> SuggestionsGiven(IReadOnlyList<Problem> problems) =>
    [
        .. Suggestions,
        .. MappingProposal.ValuesToFillIn(Reading, problems)
            .Select(guess => MappingFlags.ParseSet(guess.Value).Name)
            .Select(name => new ColumnSuggestion(null, name, name, null)),
    ];

    private static IEnumerable<ColumnSuggestion> SuggestionsFor(TableLayout layout, ReaderEdition edition) =>
        from guess in layout.Kind is null ? [] : layout.Guesses.Distinct()
        let rule = MappingFlags.ParseColumn(guess.Value)
        let spelling = edition.SchemaOf(layout.Kind!.Value).FindQualified(rule.Name)
        where spelling is not null && !layout.Questions.Exists(question => question.Answers.Any(answer => answer.Header == rule.Header))
        select new ColumnSuggestion(
            layout.Table.Source.Name, spelling.Column.Name, spelling.Name, rule.Header == Guess.Blank ? null : rule.Header);
}
