using System.CommandLine;
using System.Text.Json;
using ForestCarbon.Cli.Inputs;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.FieldData.Visits;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Cli.Estimate;

internal sealed class EstimateCommand
{
    private const string Description = """
        Estimate carbon stocks and changes from an inventory, with no server.

        Examples:
          forestcarbon estimate samples/afforestation
          forestcarbon estimate trees.csv --column dbh_in=DIA --code status:1=live --set area_m2=400 --set campaign=2024
        """;

    private readonly Command command = new("estimate", Description);
    private readonly InputOptions files;
    private readonly Option<bool> json = TerminalText.JsonOption();

    private readonly Option<int?> draws = new("--draws")
    {
        HelpName = "N",
        Description = "Monte Carlo draws for model error; 0 turns it off. [default: the method's, else 1000]",
    };

    private readonly Option<long?> seed = new("--seed")
    {
        HelpName = "N",
        Description = "Seed of the draws. The same seed gives the same figures. [default: the method's, else 1]",
    };

    private readonly Option<Climate?> climate = new("--climate")
    {
        HelpName = "boreal|temperate|tropical",
        Description = "The climate whose defaults serve. [default: the method's, else by the plots' positions, else boreal]",
    };

    private readonly Option<string> region = new("--region")
    {
        HelpName = "NAME",
        Description = "The country or region that the forest is in. [default: the method's, else by the plots' positions]",
    };

    private readonly Option<bool> skipInvalid = new("--skip-invalid")
    {
        Description = "Go on without the visits that have errors, and list them, instead of refusing.",
    };

    private readonly Option<string> outFolder = new("--out")
    {
        HelpName = "DIR",
        Description = "Also write the report as HTML, CSV and workbooks, a CSV of every tree, and a bundle.zip for 'verify'.",
    };

    private readonly Option<string> suggestMapping = RefusalAdvice.FileOption();

    private EstimateCommand()
    {
        files = new InputOptions(command);
        foreach (var option in new Option[] { draws, seed, climate, region, skipInvalid, outFolder, suggestMapping, json })
        {
            command.Add(option);
        }

        draws.Validators.Add(given =>
        {
            if (given.Tokens is [var token] && int.TryParse(token.Value, out var count) && count is < 0 or 1 or > MethodFile.MostDraws)
            {
                given.AddError($"--draws must be 0, or from 2 to {MethodFile.MostDraws}.");
            }
        });
        climate.AcceptOnlyFromAmong([.. Enum.GetValues<Climate>().Select(Wording.Word)]);
        command.SetAction(Run);
    }

    public static Command Create() => new EstimateCommand().command;

    private int Run(ParseResult parsed)
    {
        var input = files.Read(parsed);
        var inputs = InputsOf(input, parsed);
        var error = parsed.InvocationConfiguration.Error;
        var result = Estimate(inputs, error);
        try
        {
            if (!result.Refused && parsed.GetValue(outFolder) is { } folder)
            {
                new OutputFolder(folder, parsed.GetRequiredValue<string[]>("PATH")).Write(input, inputs, result, error);
            }
        }
        catch (InputRefusedException refusal)
        {
            var counts = refusal.Problems.CountBy(problem => problem.Code).ToDictionary();
            result = new EstimateResult { Refused = true, Problems = refusal.Problems, ProblemCounts = counts };
        }

        if (result.Refused)
        {
            ShowRefusal(result, new RefusalAdvice(input), parsed);
        }
        else if (parsed.GetValue(json))
        {
            TerminalText.WriteJson(parsed.InvocationConfiguration.Output, result);
        }
        else
        {
            new EstimateSummary(result, parsed.InvocationConfiguration.Output).Write();
        }

        return result.Refused ? ExitCode.Refused : ExitCode.Done;
    }

    private EstimateInputs InputsOf(Input input, ParseResult parsed)
    {
        var method = input.Reading.Method ?? new Method();
        method = method with
        {
            Draws = parsed.GetValue(draws) ?? method.Draws,
            Seed = parsed.GetValue(seed) ?? method.Seed,
            Climate = parsed.GetValue(climate) ?? method.Climate,
            Region = parsed.GetValue(region) ?? method.Region,
            Edition = files.EditionOf(parsed) ?? method.Edition,
        };
        return new EstimateInputs(InventoryAssembler.Assemble(input.Reading), method)
        {
            Equations = input.Reading.Equations ?? [],
            SkipInvalid = parsed.GetValue(skipInvalid),
        };
    }

    private static EstimateResult Estimate(EstimateInputs inputs, TextWriter error)
    {
        using var progress = new ProgressBar(error, "Estimating");
        return Estimator.Estimate(inputs, progress);
    }

    private void ShowRefusal(EstimateResult result, RefusalAdvice advice, ParseResult parsed)
    {
        var streams = parsed.InvocationConfiguration;
        var mappingPath = parsed.GetValue(suggestMapping);
        if (parsed.GetValue(json))
        {
            var answer = JsonSerializer.SerializeToNode(result, ForestJson.Options)!;
            answer["causes"] = JsonSerializer.SerializeToNode(advice.Causes, ForestJson.Options);
            answer["guesses"] = JsonSerializer.SerializeToNode(advice.Guesses, ForestJson.Options);
            answer["further_problems"] = JsonSerializer.SerializeToNode(advice.FurtherProblems, ForestJson.Options);
            TerminalText.WriteJson(streams.Output, answer);
        }
        else
        {
            CauseSummary.Write(streams.Error, result.Problems, result.ProblemCounts, advice.OwnCauses);
            advice.Write(streams.Error, offersFile: mappingPath is null);
            var canSkip = result.Held.Count > 0 && !parsed.GetValue(skipInvalid);
            var alternative = canSkip ? ", or go on without those visits with --skip-invalid" : "";
            streams.Error.WriteLine($"Nothing was estimated. Mend the errors{alternative}.");
        }

        if (mappingPath is not null)
        {
            advice.Save(mappingPath, streams.Error);
        }
    }
}
