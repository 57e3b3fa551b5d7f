using System.Collections.Immutable;
using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Reviews;

/// <summary>Says what became of an upload's method and equations, and undoes the method. It follows Estimation's journal.</summary>
internal sealed class SettingsDesk(
    JournalStore journals, UploadList uploads, UploadLog sent, EquationLog equations, ContentStore content, BlobStore blobs)
    : Projection<ImmutableList<MethodSet>>(journals, ServiceNames.Estimation, [])
{
    public async Task<UploadSettings> OfAsync(string project, string upload, CancellationToken cancel)
    {
        var record = (await uploads.ReadAsync(project, cancel)).Uploads.GetValueOrDefault(upload)
            ?? throw ApiException.NotFound("This project has no upload with that id.");
        var methods = await StandingAsync(project, cancel);
        var state = methods.FindLastIndex(method => record.Readings.Contains(method.Upload!)) switch
        {
            < 0 => record.HasMethod ? MethodState.Undone : MethodState.None,
            var place => place == methods.Count - 1 ? MethodState.InForce : MethodState.Replaced,
        };
        var earlier = state != MethodState.InForce ? null
            : methods is [.., var before, _] ? await LoadAsync(project, before, cancel)
            : new Method();
        var versions = (await equations.ReadAsync(project, cancel)).All
            .Where(version => record.Readings.Contains(version.Upload!))
            .Select(version => new UploadedEquation(version.Id, version.Version, version.Status))
            .ToList();
        return new UploadSettings(state, earlier, versions, [.. AdviceOn(state), .. AdviceOn(versions)]);
    }

    /// <returns>No event if it is undone already, so that a retry is safe.</returns>
    /// <exception cref="ApiException">The upload's method is not the one in force.</exception>
    public async Task<IReadOnlyList<IEvent>> UndoAsync(string project, string upload, string reason, CancellationToken cancel)
    {
        var settings = await OfAsync(project, upload, cancel);
        if (settings.EarlierMethod is { } earlier)
        {
            var file = await blobs.PutAsync(project, RunDocuments.Methods.Write(earlier), cancel);
            return [new MethodUndone(upload, file.Hash, reason)];
        }

        return settings.Method == MethodState.Undone
            ? []
            : throw ApiException.Conflict("No method from this upload is in force, so there is none to undo. Withdraw it without that.");
    }

    protected override ValueTask<ImmutableList<MethodSet>> ApplyAsync(
        ImmutableList<MethodSet> state, JournalEntry entry, CancellationToken cancel) =>
        ValueTask.FromResult(state.AddRange(entry.EventsOf<MethodSet>()));

    private static string[] AdviceOn(MethodState state) => state switch
    {
        MethodState.InForce => ["The method that came with it is in force, and stays so unless the withdrawal undoes it."],
        MethodState.Replaced => ["The method that came with it has been replaced since."],
        MethodState.Undone => ["The method that came with it is undone."],
        _ => [],
    };

    private static IEnumerable<string> AdviceOn(List<UploadedEquation> versions) =>
        from version in versions
        group $"{version.Id} version {version.Version}" by version.Status into alike
        let names = Wording.Some([.. alike])
        select alike.Key switch
        {
            EquationStatus.Approved => $"These of its equations still serve, until an approver withdraws them: {names}.",
            EquationStatus.Draft => $"These of its equations are drafts, and do not serve: {names}.",
            _ => $"These of its equations are {Wording.Word(alike.Key)}: {names}.",
        };

    /// <summary>The methods that were set and not undone, oldest first, with those that Estimation has yet to take up.</summary>
    private async Task<List<Source>> StandingAsync(string project, CancellationToken cancel)
    {
        var taken = await ReadAsync(project, cancel);
        var takenUploads = taken.Select(set => set.Upload).ToHashSet();
        var coming = (await sent.ReadAsync(project, cancel)).Methods.Where(each => !takenUploads.Contains(each.Sent.Upload));
        List<Source> standing = [];
        foreach (var source in taken.Select(set => new Source(set.Upload, set.Hash, IsFile: false))
            .Concat(coming.Select(each => new Source(each.Sent.Upload, each.Sent.File, IsFile: true))))
        {
            if (source.Upload?.EndsWith(MethodUndone.Suffix, StringComparison.Ordinal) == true)
            {
                standing.RemoveAt(standing.Count - 1);
            }
            else
            {
                standing.Add(source);
            }
        }

        return standing;
    }

    private async Task<Method> LoadAsync(string project, Source source, CancellationToken cancel) => source.IsFile
        ? MethodFile.Read(await blobs.ReadAllAsync(project, source.Hash, cancel))
        : await content.GetAsync(RunDocuments.Methods, project, source.Hash, cancel);

    private sealed record Source(string? Upload, string Hash, bool IsFile);
}
