using ForestCarbon.Cli.Inputs;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Bundles.Writing;

namespace ForestCarbon.Cli.Estimate;

/// <summary>Where <c>--out</c> puts a report.</summary>
/// <param name="inputPaths">The paths that the estimate was given.</param>
internal sealed class OutputFolder(string folder, IReadOnlyList<string> inputPaths)
{
    /// <exception cref="InputRefusedException">The folder cannot be written, or writing there would spoil the input.</exception>
    public void Write(Input input, EstimateInputs inputs, EstimateResult result, TextWriter notes)
    {
        try
        {
            RequireApartFromInput();
            var report = new OfflineReport(input.Files, input.Mapping, inputs, result);
            report.WriteAll(folder, title: Path.GetFileName(Whole(inputPaths[0])));
            TerminalText.WriteProblems(notes, report.SheetWarnings);
            notes.WriteLine(TerminalText.Safe($"Wrote report {report.Id} to {folder}: {string.Join(", ", OfflineReport.FileNames)}"));
        }
        catch (Exception fault) when (UserFile.IsPathFault(fault))
        {
            throw Refusal($"The report cannot be written: {fault.Message} Give another folder with --out.");
        }
    }

    private static string Whole(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private void RequireApartFromInput()
    {
        var written = OfflineReport.FileNames.Select(name => Path.Combine(folder, name)).Append(folder).Select(Whole);
        if (written.Intersect(inputPaths.Select(Whole)).Any())
        {
            throw Refusal("The report would overwrite the input, or be read as input the next time. Give another folder with --out.");
        }
    }

    private InputRefusedException Refusal(string message) => new(Problem.Error("unwritable_folder", message) with { File = folder });
}
