using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Access;

namespace ForestCarbon.Ingestion.Uploads;

/// <summary>
/// The answer to an upload lists the problems of its plots, whoever sent their other rows. A crew needs most of them, but a tablet
/// must not learn from them where a plot is.
/// </summary>
internal static class DeviceScreen
{
    // It gives the distance to the known position, so three guesses would find the plot.
    private const string Distance = "position_far";

    public static UploadView Apply(ProjectScope scope, UploadView upload) => scope.Screen is null ? upload : upload with
    {
        Problems = [.. upload.Problems.Where(problem => problem.Code != Distance).Select(problem => Screened(problem, upload))],
        ProblemCounts = upload.ProblemCounts.Where(count => count.Key != Distance).ToDictionary(),
    };

    private static Problem Screened(Problem problem, UploadView upload)
    {
        // The tables of a form are named after its file, with a '#'.
        var isOfAnotherFile = problem.File is { } name
            && !upload.Files.Any(file => UnreadFiles.Holds(file.Name, name) || name.StartsWith($"{file.Name}#", StringComparison.Ordinal));
        var mayQuoteAnother = isOfAnotherFile
            || problem.Column is "latitude" or "longitude" or "crew"
            || problem.Code is "conflicting_values" or "visit_withdrawn" or "part_replaced" or "already_reviewed"
            || problem.Code == AreaChange.WaitingCode
            || problem.Message.Contains(" Accepted by ", StringComparison.Ordinal);
        return mayQuoteAnother ? ViewerScreen.Unquoted(problem) : problem;
    }
}
