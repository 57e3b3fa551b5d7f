using System.Collections.Immutable;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Estimation.Methods;

/// <param name="Version">0 is the default method, which nobody set.</param>
internal sealed record MethodVersion(int Version, string Hash, Actor? Who, DateTimeOffset? When, string? Upload, Method Method)
{
    public static MethodVersion Default { get; } = new(0, RunDocuments.Methods.HashOf(new Method()), null, null, null, new Method());
}

/// <param name="Position">The entry that last set the method.</param>
/// <param name="Uploads">The uploads whose methods have been taken up.</param>
internal sealed record MethodHistory(long Position, ImmutableList<MethodVersion> Versions, ImmutableHashSet<string> Uploads)
{
    public MethodVersion Current => Versions.IsEmpty ? MethodVersion.Default : Versions[^1];
}

/// <summary>The versions of each project's method.</summary>
internal sealed class MethodLog(JournalStore journals, UploadLog uploads, ContentStore content, BlobStore blobs)
    : Projection<MethodHistory>(journals, ServiceNames.Estimation, new MethodHistory(0, [], []))
{
    /// <summary>First takes up any method that came in an upload, so that methods take effect in the order of sending.</summary>
    public async Task<MethodHistory> CurrentAsync(string project, CancellationToken cancel)
    {
        var history = await ReadAsync(project, cancel);
        foreach (var (sent, who) in (await uploads.ReadAsync(project, cancel)).Methods)
        {
            if (!history.Uploads.Contains(sent.Upload))
            {
                var method = MethodFile.Read(await blobs.ReadAllAsync(project, sent.File, cancel));
                history = await SetAsync(project, method, who, sent.Upload, cancel);
            }
        }

        return history;
    }

    public async Task<MethodVersion> SetAsync(string project, Method method, Actor who, CancellationToken cancel)
    {
        await CurrentAsync(project, cancel);
        return (await SetAsync(project, method, who, upload: null, cancel)).Current;
    }

    /// <summary>Sets a method that was made from one version, unless somebody has replaced that version meanwhile.</summary>
    public async Task<MethodVersion> ReplaceAsync(string project, int version, Method method, Actor who, CancellationToken cancel) =>
        (await SetAsync(project, method, who, upload: null, cancel, version)).Current;

    protected override async ValueTask<MethodHistory> ApplyAsync(MethodHistory state, JournalEntry entry, CancellationToken cancel)
    {
        foreach (var set in entry.EventsOf<MethodSet>())
        {
            var method = await content.GetAsync(RunDocuments.Methods, entry.Project, set.Hash, cancel);
            var version = new MethodVersion(set.Version, set.Hash, entry.Who, entry.When, set.Upload, method);
            state = new MethodHistory(
                entry.Sequence,
                set.Version > state.Current.Version ? state.Versions.Add(version) : state.Versions,
                set.Upload is null ? state.Uploads : state.Uploads.Add(set.Upload));
        }

        return state;
    }

    private async Task<MethodHistory> SetAsync(
        string project, Method method, Actor who, string? upload, CancellationToken cancel, int? replaces = null)
    {
        var hash = await content.PutAsync(RunDocuments.Methods, project, method, cancel);
        IReadOnlyList<IEvent> Decide(MethodHistory history)
        {
            var isSame = !history.Versions.IsEmpty && history.Current.Hash == hash;
            if (!isSame && replaces is { } version && version != history.Current.Version)
            {
                throw ApiException.Conflict("Somebody has changed the method meanwhile. Load it again, and repeat your change.");
            }

            var isDone = upload is null ? isSame : history.Uploads.Contains(upload);
            return isDone ? [] : [new MethodSet(history.Current.Version + (isSame ? 0 : 1), hash) { Upload = upload }];
        }

        return await CommitAsync(project, who, Decide, cancel);
    }
}
