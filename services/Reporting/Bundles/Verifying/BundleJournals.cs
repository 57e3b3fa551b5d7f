using System.Text.Json;
using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Reports;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Journals;

namespace ForestCarbon.Reporting.Bundles.Verifying;

/// <summary>The four journals of a bundle from a server: whole chains, which must tell of this very report and its inputs.</summary>
internal sealed class BundleJournals
{
    private const string Code = "not_in_journal";

    private readonly BundleArchive archive;
    private readonly BundleManifest manifest;
    private readonly ProblemList problems;
    private readonly Dictionary<string, List<JournalEntry>> entries;

    public BundleJournals(BundleArchive archive, BundleManifest manifest, ProblemList problems)
    {
        this.archive = archive;
        this.manifest = manifest;
        this.problems = problems;
        entries = ServiceNames.All.ToDictionary(service => service, Follow);
    }

    public int Count => entries.Values.Sum(journal => journal.Count);

    public IReadOnlyList<JournalEntry> Ingestion => entries[ServiceNames.Ingestion];

    /// <param name="result">As recomputed.</param>
    public void CheckTheyCover(RunManifest run, Method method, EstimateResult result)
    {
        var estimation = entries[ServiceNames.Estimation];
        if (estimation.LastOrDefault()?.EventsOf<EstimateCompleted>().FirstOrDefault() is not { } completed
            || completed.Report != manifest.Report)
        {
            problems.Error(Code, BundlePaths.Journal(ServiceNames.Estimation), "It does not end with the run that made this report.");
            return;
        }

        CheckResult(completed, result);
        RequireEnd(ServiceNames.Ingestion, completed.Covers.Ingestion);
        RequireEnd(ServiceNames.Equations, completed.Covers.Equations);
        var issued = new ReportIssued(manifest.Report, completed.Result, run.Uploads.Count, estimation[^1].Sequence, completed.Covers);
        problems.Require(
            entries[ServiceNames.Reporting].Exists(entry => entry.EventsOf<ReportIssued>().Contains(issued)),
            Code,
            BundlePaths.Journal(ServiceNames.Reporting),
            "It does not record that this run became a report.");

        var set = estimation.Where(entry => entry.Sequence <= completed.Covers.Estimation).SelectMany(entry => entry.EventsOf<MethodSet>());
        var isInForce = set.LastOrDefault() is { } last ? last.Hash == run.Method : method == new Method();
        problems.Require(isInForce, Code, BundlePaths.Method, "This is not the method that the estimation journal has in force.");
        CheckEquations(run, method);
    }

    // The journal names the headline figures of a run that has a recipe, and the whole result of any other.
    private void CheckResult(EstimateCompleted run, EstimateResult result)
    {
        var path = run.Recipe is null ? BundlePaths.Result : BundlePaths.Headline;
        if (archive.Measure(path).Sha256 != run.Result)
        {
            problems.Error(Code, path, "This is not the result that the estimation journal records.");
        }
        else if (run.Recipe is not null && HeadlineFigures.Read(archive.Bytes(path)).FirstDifferenceFrom(result) is { } difference)
        {
            problems.Error("figure_differs", path, $"The raw files do not give what was first reported. {difference}");
        }
    }

    private void CheckEquations(RunManifest run, Method method)
    {
        var registry = entries[ServiceNames.Equations].Aggregate(new EquationRegistry(), (sofar, entry) => sofar.After(entry));
        var inForce = registry.All.Where(version => version.ServesUnder(method)).ToList();
        foreach (var hash in run.Equations.Except(inForce.Select(version => version.Hash)))
        {
            problems.Error(Code, BundlePaths.Equation(hash), "The equations journal does not have this version approved or pinned.");
        }

        foreach (var version in inForce.Where(version => !run.Equations.Contains(version.Hash)))
        {
            problems.Error(Code, BundlePaths.Run, $"It leaves out version {version.Version} of '{version.Id}', which was approved.");
        }
    }

    private void RequireEnd(string service, long covered) => problems.Require(
        entries[service].Count == covered,
        Code,
        BundlePaths.Journal(service),
        $"The run covers {covered} entries, and it has {entries[service].Count}.");

    private List<JournalEntry> Follow(string service)
    {
        var path = BundlePaths.Journal(service);
        var chain = new JournalChain(service, manifest.Project ?? "");
        List<JournalEntry> journal = [];
        var text = archive.Bytes(path).AsSpan().TrimEnd((byte)'\n');
        foreach (var range in text.Split((byte)'\n'))
        {
            if (!text.IsEmpty)
            {
                var entry = JsonSerializer.Deserialize<JournalEntry>(text[range], ForestJson.Canonical)!;
                journal.Add(entry);

                // An entry's hash covers only what an entry can hold, so a line must hold nothing else.
                chain.Add(text[range].SequenceEqual(ContentHash.CanonicalBytes(entry)) ? entry : entry with { Hash = null });
            }
        }

        var head = manifest.Journals?.GetValueOrDefault(service) ?? JournalHead.Empty;
        chain.Require(head, "The manifest");
        problems.AddRange(chain.Problems.Select(problem => problem with { File = path }));
        problems.Require(chain.Problems.Count > 0 || chain.Head == head, Code, path, "It does not end where the manifest says.");
        return journal;
    }
}
