using System.CommandLine;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Bundles.Verifying;

namespace ForestCarbon.Cli.Verify;

/// <summary>A verification for a person: what was checked, and what that does not show.</summary>
internal static class VerificationSummary
{
    private const int MostProblems = 10;

    public static void Write(Verification found, bool isKeyRequired, InvocationConfiguration streams)
    {
        TerminalText.WriteProblems(streams.Error, found.Problems.Take(MostProblems));
        if (found.ProblemCounts.Values.Sum() - MostProblems is > 0 and var more)
        {
            streams.Error.WriteLine($"There are {more:N0} more problems; --json lists them.");
        }

        var lines = found.Verified ? Passed(found, isKeyRequired) : [$"NOT verified. The first fault is in {found.Problems[0].File}."];
        foreach (var line in lines)
        {
            streams.Output.WriteLine(TerminalText.Safe(line));
        }
    }

    private static IEnumerable<string> Passed(Verification found, bool isKeyRequired)
    {
        yield return $"Verified report {found.Report}";
        yield return $"  Files      {found.Files:N0}, each with its hash";
        yield return found.Project is null
            ? "  Journals   none: it was made without a server"
            : $"  Journals   {found.JournalEntries:N0} entries of the project {found.Project}, unbroken";
        yield return $"  Figures    {found.Figures:N0}, recomputed from the raw files of {Wording.Count(found.Uploads, "upload")}";
        yield return $"  Edition    {found.Edition}";
        foreach (var file in found.LeftOut?.Take(MostProblems) ?? [])
        {
            var why = file.Why == WhyLeftOut.UploadErased ? "whose upload was withdrawn and erased" : "which was not read";
            yield return $"  Left out   {file.Name}, {why}";
        }

        if (found.LeftOut?.Count - MostProblems is > 0 and var more)
        {
            yield return $"             and {more:N0} more; --json lists them";
        }

        if (found.Publication is not { } publication)
        {
            yield return "  Signature  none: the figures follow from these files, but nothing shows who made them";
            yield break;
        }

        var label = publication.Label is null ? "" : $"'{publication.Label}' ";
        yield return $"  Published  {label}by {publication.Who.Name} on {publication.When:yyyy-MM-dd HH:mm} UTC";
        if (publication.Publisher is not null)
        {
            yield return $"  Publisher  {publication.Publisher}";
        }

        yield return publication.Acknowledged switch
        {
            null => "  Caveats    none was acknowledged",
            [] => "  Caveats    there was no serious one to acknowledge",
            var caveats => $"  Caveats    {caveats.Count:N0} acknowledged",
        };
        foreach (var caveat in publication.Acknowledged ?? [])
        {
            yield return $"             {caveat?.Statement}";
        }

        if (publication.Supersedes is not null)
        {
            yield return $"  Supersedes {publication.Supersedes}: {publication.Reason}";
        }

        yield return $"  Signed by  {found.KeyFingerprint}";
        yield return isKeyRequired
            ? "             which is the key that you required"
            : "             Anyone can make a key: compare this with the publisher's, or give theirs with --key.";
    }
}
