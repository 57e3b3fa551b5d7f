using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Ingestion.Visits;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Tablets;

/// <param name="Id">Its key's.</param>
/// <param name="Sent">Its forms and files, with those that were refused, edited or withdrawn.</param>
/// <param name="Held">The visits that it has rows in, and that are held now.</param>
internal sealed record TabletSummary(
    string Id, string Name, DateTimeOffset? RevokedAt, int Sent, int Refused, DateTimeOffset? LastSent, IReadOnlyList<VisitView> Held);

/// <param name="Visits">Those that it has rows in, as they are now. None if it was refused or is withdrawn.</param>
internal sealed record TabletUpload(UploadView Upload, IReadOnlyList<VisitView> Visits);

/// <summary>What each tablet has sent and what became of it. A tablet sends in the background, so its crew may never learn.</summary>
internal sealed class TabletActivity(KeyRing keys, UploadList uploads, UploadIntake intake, SentVisits visits)
{
    /// <summary>Those with visits held come first.</summary>
    public async Task<List<TabletSummary>> ListAsync(string project, CancellationToken cancel)
    {
        var book = await uploads.ReadAsync(project, cancel);
        var sent = book.Uploads.Values.ToLookup(upload => upload.Who.Id);
        var ofForms = book.Instances.Values.Select(upload => book.Uploads[upload].Who.Id).ToHashSet();

        // A key for all projects is listed only where it has sent, and a person's only once it has sent a form.
        bool IsTablet(ApiKey key) => ofForms.Contains(SenderOf(key.Id))
            || (key.Role == Role.Device && (key.Projects.Contains(project) || sent.Contains(SenderOf(key.Id))));
        var tablets = await keys.ListAsync(cancel).Where(IsTablet).ToListAsync(cancel);
        var senders = tablets.Select(key => SenderOf(key.Id)).ToHashSet();
        var held = (await visits.FindAsync(project, origin => senders.Contains(origin.Sender), heldOnly: true, cancel))
            .ToLookup(each => each.Origin.Sender, each => each.Visit);
        return
        [
            .. from key in tablets
               let own = sent[SenderOf(key.Id)].ToList()
               let ownHeld = held[SenderOf(key.Id)].DistinctBy(visit => (visit.Plot, visit.Campaign)).ToList()
               orderby ownHeld.Count == 0, key.RevokedAt is not null, key.Name, key.CreatedAt
               select new TabletSummary(
                   key.Id,
                   key.Name,
                   key.RevokedAt,
                   own.Count,
                   own.Count(upload => upload.Status == UploadStatus.Refused),
                   own.Max(upload => (DateTimeOffset?)upload.When),
                   ownHeld),
        ];
    }

    /// <summary>Newest first.</summary>
    public async Task<Page<TabletUpload>> UploadsAsync(string project, string key, Paging paging, CancellationToken cancel)
    {
        var book = await uploads.ReadAsync(project, cancel);
        var page = paging.Of(book.Uploads.Values.Where(upload => upload.Who.Id == SenderOf(key)).OrderByDescending(each => each.Sequence));
        var ids = page.Items.Select(upload => upload.Id).ToHashSet();
        var found = (await visits.FindAsync(project, origin => ids.Contains(origin.Upload), heldOnly: false, cancel))
            .ToLookup(each => each.Origin.Upload, each => each.Visit);
        List<TabletUpload> items = [];
        foreach (var upload in page.Items)
        {
            items.Add(new TabletUpload(await intake.GetAsync(project, upload.Id, cancel), [.. found[upload.Id]]));
        }

        return page.With(items);
    }

    private static string SenderOf(string key) => $"key:{key}";
}
