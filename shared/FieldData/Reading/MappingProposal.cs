using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Doubts;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Visits;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Reading;

/// <summary>What would probably get refused files read, and what would then still be wrong with them.</summary>
/// <param name="Guesses">Flags to add to the user's own.</param>
/// <param name="Causes">The errors of rows that could be looked at only with those flags.</param>
/// <param name="Problems">The other errors and the doubts that show only then.</param>
public sealed record MappingProposal(IReadOnlyList<Guess> Guesses, IReadOnlyList<Cause> Causes, IReadOnlyList<Problem> Problems)
{
    private const int MostRounds = 6;

    public static MappingProposal None { get; } = new([], [], []);

    /// <summary>Reads the files again with the guesses, until no more come. No figure is ever made from those readings.</summary>
    public static MappingProposal For(IReadOnlyList<FieldFile> files, Mapping mapping, FieldReading refused)
    {
        var editions = EditionChoice.Default with { Stated = refused.Edition };
        if (!ReaderEdition.Newest.Numbered(refused.Edition).Has(ReaderRule.SafeAdvice))
        {
            return None;
        }

        var known = InventoryAssembler.Assemble(refused).Problems;
        var (reading, found) = (refused, known);
        List<Guess> guesses = [];
        for (var round = 0; round < MostRounds && AddGuesses(guesses, reading, found); round++)
        {
            if (TrialMapping(guesses, mapping) is not { } trial)
            {
                break;
            }

            reading = FieldReader.Read(files, trial, editions: editions);
            found = InventoryAssembler.Assemble(reading).Problems;
        }

        bool IsNew(Problem problem) => !known.Any(other => IsSameCause(other, problem));
        return new MappingProposal(
            guesses,
            [.. reading.Causes.Where(cause => IsNew(cause.First))],
            [.. found.Where(problem => (problem.Severity == Severity.Error || problem.Code == Doubt.Code) && IsNew(problem))]);
    }

    /// <summary>Whether two problems are of one kind in one column.</summary>
    public static bool IsSameCause(Problem one, Problem other) =>
        (one.Code, one.File, one.Column) == (other.Code, other.File, other.Column);

    // A value for all rows is the last resort: one campaign would merge the censuses that a column tells apart.
    private static bool AddGuesses(List<Guess> guesses, FieldReading reading, IReadOnlyList<Problem> problems)
    {
        var added = reading.Guesses.Concat(CodesToFillIn(reading)).Except(guesses).DistinctBy(NameOf).ToList();
        added = added.Count > 0 ? added : [.. ValuesToFillIn(reading, problems).Except(guesses)];
        guesses.RemoveAll(earlier => added.Exists(later => Replaces(later, earlier)));
        guesses.AddRange(added);
        return added.Count > 0;
    }

    private static string NameOf(Guess guess) => guess.Flag == "code" ? guess.Value : guess.Value.Split('=')[0];

    private static bool Replaces(Guess later, Guess earlier) => NameOf(later) == NameOf(earlier)
        || (later.Flag == "column" && earlier.Flag == "column" && later.Value == $"counted_{earlier.Value}");

    private static IEnumerable<Guess> CodesToFillIn(FieldReading reading) =>
        from cause in reading.Causes
        where cause.First.Code == "unknown_code"
        let words = cause.First.Column == Columns.Status.Name ? "live, dead, cut, not_found or absent" : "one of our words"
        from value in cause.Values
        let why = $"Fill in {words}. It is on {Wording.Count(value.Rows, "row")}."
        select new Guess("code", $"{cause.First.Column}:{value.Text}={Guess.Blank}", why);

    internal static IEnumerable<Guess> ValuesToFillIn(FieldReading reading, IReadOnlyList<Problem> problems)
    {
        var isFlat = reading.Tables.All(table => table.Kind != TableKind.Plots) && problems.Any(problem => problem.Code == "unknown_plot");
        bool Lacks(Column column, params Column[] alternatives) =>
            (isFlat || problems.Any(problem => problem.Code is "missing_value" or "missing_column" && problem.Column == column.Name))
            && !reading.Tables.SelectMany(table => table.Columns).Any(read => alternatives.Any(other => other.Name == read.Name));

        if (Lacks(Columns.AreaM2, [.. TableSchema.PlotSizes, .. TableSchema.TreeExpansions]))
        {
            yield return new Guess("set", $"area_m2={Guess.Blank}", "Fill in the size of one plot, in square metres.");
        }

        if (Lacks(Columns.Date, Columns.Date, Columns.Campaign))
        {
            yield return new Guess("set", $"campaign={Guess.Blank}", "Fill in the year, if all rows are of one census.");
        }
    }

    // Stand-ins let the rows be read. A dead tree needs the least, so an unknown code raises no false errors as one.
    private static Mapping? TrialMapping(List<Guess> guesses, Mapping mapping)
    {
        static string StandIn(Guess guess)
        {
            var value = guess.Flag != "code" ? "1000" : guess.Value.StartsWith("status:", StringComparison.Ordinal) ? "dead" : "";
            return guess.Value.Replace(Guess.Blank, value, StringComparison.Ordinal);
        }

        var flags = guesses.Where(guess => guess.Flag != "column" || !guess.Value.EndsWith(Guess.Blank, StringComparison.Ordinal))
            .ToLookup(guess => guess.Flag, StandIn);
        try
        {
            return flags.Count == 0 ? null : MappingFlags.Parse(name => flags[name], mapping);
        }
        catch (InputRefusedException)
        {
            return null;
        }
    }
}
