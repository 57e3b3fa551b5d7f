using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Erasures;

/// <summary>One time that an upload was accepted or refused.</summary>
/// <param name="Hash">Of its receipt.</param>
internal sealed record Sending(JournalEntry Entry, string Hash, UploadReceipt Receipt)
{
    public string Upload => Receipt.Id;

    public bool WasAccepted => Entry.Has<UploadAccepted>();
}

/// <summary>All four journals of a project, and every receipt that they name.</summary>
internal sealed record ProjectPast(string Project, ILookup<string, JournalEntry> Journals, IReadOnlyList<Sending> Sendings)
{
    public IEnumerable<JournalEntry> Ingestion => Journals[ServiceNames.Ingestion];

    /// <summary>The hashes of all files and photos that were ever sent.</summary>
    public IEnumerable<string> Files => Sendings.SelectMany(sending => sending.Receipt.Files)
        .Concat(EventsOf<PhotosAttached>().SelectMany(attached => attached.Photos))
        .Select(file => file.Hash)
        .Distinct();

    public IEnumerable<KeptRun> Runs => Journals[ServiceNames.Estimation].Select(KeptRun.In).OfType<KeptRun>();

    public static async Task<ProjectPast> ReadAsync(string project, JournalStore journals, ContentStore content, CancellationToken cancel)
    {
        var entries = await ServiceNames.All.ToAsyncEnumerable()
            .SelectMany(service => journals.ReadAsync(service, project, after: 0, cancel))
            .ToListAsync(cancel);
        var named = entries.SelectMany(ReceiptsIn, (entry, hash) => (Entry: entry, Hash: hash)).ToList();
        var receipts = await content.GetManyAsync(UploadDocuments.Receipts, project, [.. named.Select(each => each.Hash)], cancel);
        var sendings = named.Zip(receipts, (each, receipt) => new Sending(each.Entry, each.Hash, receipt));
        return new ProjectPast(project, entries.ToLookup(entry => entry.Service), [.. sendings]);
    }

    public IEnumerable<T> EventsOf<T>()
        where T : IEvent => Journals.SelectMany(journal => journal).SelectMany(entry => entry.EventsOf<T>());

    /// <summary>Where in Ingestion's journal any of some uploads counted. All of them must be withdrawn by now.</summary>
    public List<JournalSpan> SpansOf(IReadOnlySet<string> uploads)
    {
        List<JournalSpan> spans = [];
        Dictionary<string, long> countsSince = [];
        foreach (var (sequence, happened) in Ingestion.SelectMany(entry => entry.ReadEvents(), (entry, each) => (entry.Sequence, each)))
        {
            if (happened is UploadAccepted accepted && uploads.Contains(accepted.Upload))
            {
                countsSince[accepted.Upload] = sequence;
            }
            else if (happened is UploadWithdrawn withdrawn && countsSince.Remove(withdrawn.Upload, out var since))
            {
                spans.Add(new JournalSpan(since, sequence));
            }
        }

        return spans;
    }

    private static IEnumerable<string> ReceiptsIn(JournalEntry entry) =>
        [.. entry.EventsOf<UploadAccepted>().Select(each => each.Receipt), .. entry.EventsOf<UploadRefused>().Select(each => each.Receipt)];
}
