using System.CommandLine;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Problems;
using Spectre.Console;

namespace ForestCarbon.Cli.Library;

internal static class SpeciesCommand
{
    public static Command Create()
    {
        var name = new Argument<string[]>("name")
        {
            Description = "A scientific, English or Icelandic name, a USDA symbol or an FIA code. Leave it out to list them.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var command = new Command("species", "See how a species' name is understood, and its mass and volume equations.") { name };
        return Reply.Handle(command, (parsed, reply) => parsed.GetValue(name) is { Length: > 0 } words
            ? Describe(string.Join(' ', words), reply)
            : reply.Send(new { Species = SpeciesCatalog.Known, Problems = Array.Empty<Problem>() }, [], WriteKnown));
    }

    /// <summary>A warning if the text is not a known name.</summary>
    public static IEnumerable<Problem> Unrecognised(string text)
    {
        if (SpeciesCatalog.Find(text) is not null)
        {
            yield break;
        }

        var served = KnownGenus(text) is { } genus ? $" The equations of {genus} serve it." : "";
        var advice = SpeciesCatalog.Suggest(text) is { } nearest ? $"Did you mean {nearest}?" : "Your own equations may still name it.";
        yield return Problem.Warning("unknown_species", $"'{text}' is not a name that the library knows.{served} {advice}");
    }

    private static string? KnownGenus(string text) => Kinship.Of(text, Edition.Newest.SpeciesTable).Genus?.Name;

    private static int Describe(string text, Reply reply)
    {
        var known = SpeciesCatalog.Find(text);
        var species = SpeciesCatalog.Resolve(text);
        var equations = EquationSearch.Find(EquationLibrary.All, text, response: null);
        var kin = Kinship.Of(text, Edition.Newest.SpeciesTable);
        var densityRow = new[] { kin.Known, kin.Genus, kin.Family }.FirstOrDefault(row => row?.Density is not null);
        var isServed = known is not null || (KnownGenus(text) is not null && SpeciesCatalog.Suggest(text) is null);
        List<Problem> problems = [.. Unrecognised(text).Select(problem => isServed ? problem : problem with { Severity = Severity.Error })];
        var result = new
        {
            Text = text,
            Known = known is not null,
            species.Name,
            OtherNames = known?.OtherNames ?? [],
            Codes = known?.Codes ?? [],
            Family = kin.Genus?.Family,
            kin.Group,
            WoodDensity = densityRow?.Density,
            WoodDensityOf = densityRow?.Name,
            Suggestion = SpeciesCatalog.Suggest(text),
            Equations = equations.Select(equation => equation.Id),
            Problems = problems,
        };
        return reply.Send(result, problems, output =>
        {
            if (isServed)
            {
                output.WriteLine(TerminalText.Safe(string.Join(", ", [species.Name, .. result.OtherNames, .. result.Codes])));
                if (densityRow?.Density is { } density)
                {
                    output.WriteLine($"Wood density {density.GCm3} g/cm3 (SD {density.Sd}), the mean for {densityRow.Name}");
                }

                var forTrees = equations.Where(equation => equation.Response is Responses.Aboveground or Responses.Volume);
                EquationText.WriteTable(output, [.. forTrees]);
            }
        });
    }

    private static void WriteKnown(TextWriter output)
    {
        var table = new Table().Border(TableBorder.Simple).AddColumns("Name", "Other names", "Codes");
        foreach (var known in SpeciesCatalog.Known.Where(known => known.OtherNames.Count + known.Codes.Count > 0))
        {
            string[] cells = [known.Name, string.Join(", ", known.OtherNames), string.Join(", ", known.Codes)];
            table.AddRow(cells.Select(TerminalText.Cell));
        }

        TerminalText.ConsoleOn(output).Write(table);
    }
}
