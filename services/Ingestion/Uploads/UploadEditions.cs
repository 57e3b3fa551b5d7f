using System.Collections.Immutable;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Uploads;

/// <summary>Says in which edition a project's new uploads are read. It follows Estimation's journal, as the method may pin one.</summary>
internal sealed class UploadEditions(JournalStore journals, UploadLog uploads, ContentStore content, BlobStore blobs, ReaderEdition newest)
    : Projection<UploadEditions.Methods>(journals, ServiceNames.Estimation, new Methods(null, []))
{
    /// <param name="stated">The edition that the sender asks for.</param>
    /// <exception cref="InputRefusedException">There is no such edition.</exception>
    public async Task<EditionChoice> ChoiceAsync(ProjectScope scope, int? stated, CancellationToken cancel)
    {
        var choice = new EditionChoice(newest) { Stated = stated, Pinned = (await MethodAsync(scope.Project, cancel))?.Edition };

        // A method from a sender who may not set one is never applied, so it must not choose the edition either.
        var withoutSentMethod = choice.For(sent: null).Number;
        return scope.Caller.May(Right.Analyse) ? choice : choice with { Stated = withoutSentMethod };
    }

    /// <summary>The edition that a tablet's form would be read in now.</summary>
    public async Task<ReaderEdition> CurrentAsync(string project, CancellationToken cancel) =>
        new EditionChoice(newest).For(await MethodAsync(project, cancel));

    protected override ValueTask<Methods> ApplyAsync(Methods state, JournalEntry entry, CancellationToken cancel) =>
        ValueTask.FromResult(entry.EventsOf<MethodSet>().Aggregate(state, (sofar, set) =>
            new Methods(set.Hash, set.Upload is null ? sofar.FromUploads : sofar.FromUploads.Add(set.Upload))));

    // A method that came in an upload holds from that moment, although Estimation takes it up a little later.
    public async Task<Method?> MethodAsync(string project, CancellationToken cancel)
    {
        var methods = await ReadAsync(project, cancel);
        if ((await uploads.ReadAsync(project, cancel)).Methods is [.., var (sent, _)] && !methods.FromUploads.Contains(sent.Upload))
        {
            return MethodFile.Read(await blobs.ReadAllAsync(project, sent.File, cancel));
        }

        return methods.Current is { } hash ? await content.GetAsync(RunDocuments.Methods, project, hash, cancel) : null;
    }

    /// <param name="Current">The hash of the method that was set last.</param>
    /// <param name="FromUploads">The uploads whose methods Estimation has taken up.</param>
    internal sealed record Methods(string? Current, ImmutableHashSet<string> FromUploads);
}
