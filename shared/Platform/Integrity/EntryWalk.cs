using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Reports;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Integrity;

/// <summary>
/// Follows every reference of a journal's entry. What an entry names was stored before it, so a running service raises no alarm.
/// </summary>
internal sealed class EntryWalk(IDocumentStore store, HashProbe probe, CancellationToken cancel)
{
    // Only their own services read these, so only as much of their shape is known here as leads further.
    private static readonly DocumentKind<LedgerRecord> LedgerRecords = new("ledger_records");
    private static readonly DocumentKind<LedgerUpdated> LedgerMigrations = new("ledger_migrations");
    private static readonly DocumentKind<object> Fits = new("fits");
    private static readonly DocumentKind<object> TrainingData = new("training_data");
    private static readonly DocumentKind<object> ErasurePlans = new("erasure_plans");

    public async Task FollowAsync(JournalEntry entry)
    {
        var upload = entry.Has<CorrectionMade>() ? null : entry.EventsOf<UploadAccepted>().FirstOrDefault()?.Upload;
        var words = upload is null ? $"entry {entry.Sequence} of the {entry.Service} journal" : $"upload {upload}";
        var derived = new Owner(entry.Project, words, Mending.Remake, upload);
        foreach (var happened in entry.ReadEvents())
        {
            await FollowAsync(happened, derived);
        }

        if (entry.Service == ServiceNames.Ingestion && !entry.Has<LedgerUpdated>() && await MigratedAsync(entry) is { } migrated)
        {
            await FollowAsync(migrated, derived);
        }
    }

    private static Owner Kept(Owner entry, string words, string? upload = null) => new(entry.Project, words, Mending.FromBackup, upload);

    private Task FollowAsync(IEvent happened, Owner entry) => happened switch
    {
        UploadAccepted accepted => UploadAsync(accepted.Receipt, Kept(entry, $"upload {accepted.Upload}", accepted.Upload)),
        UploadRefused refused => UploadAsync(refused.Receipt, Kept(entry, $"the refused upload {refused.Upload}", refused.Upload)),
        PhotosAttached attached => FilesAsync(
            attached.Photos, "photo", new Owner(entry.Project, $"upload {attached.Upload}", Mending.SendAgain, attached.Upload)),
        VisitsAccepted visits => ChangeAsync(visits.Change, entry),
        LedgerUpdated ledger => LedgerAsync(ledger.Record, entry),
        HarvestAccepted harvest => probe.CheckAsync(entry.Document(UploadDocuments.Harvests, harvest.Trees, "The list of felled trees")),
        FellingAccepted felling => probe.CheckAsync(entry.Document(FellingAccepted.Documents, felling.Records, "The felling record")),
        MethodUploaded method => probe.CheckAsync(entry.File(method.File, "The method")),
        EquationsUploaded equations => probe.CheckAsync(entry.File(equations.File, "The list of equations")),
        MethodUndone undone => probe.CheckAsync(Kept(entry, entry.Words, undone.Upload).File(undone.File, "The earlier method")),
        EquationDrafted draft => probe.CheckAsync(Kept(entry, $"equation '{draft.Id}'", draft.Upload)
            .Document(EquationDocuments.Definitions, draft.Hash, $"Version {draft.Version}")),
        FitRecorded fit => FitAsync(fit, Kept(entry, $"fit {fit.Fit}", fit.Upload)),
        MethodSet set => probe.CheckAsync(
            Kept(entry, "the method", set.Upload).Document(RunDocuments.Methods, set.Hash, $"Version {set.Version}")),
        EstimateCompleted run => RunAsync(run.Report, run.Result, run.Recipe, run.Served, Kept(entry, $"report {run.Report}")),
        EstimateRefused run => RunAsync(run.Manifest, run.Result, run.Recipe, served: null, Kept(entry, entry.Words)),
        ReportPublished published => PublicationAsync(published, Kept(entry, $"the published report {published.Id}")),
        FilesErased erased => probe.CheckAsync(Kept(entry, entry.Words).Document(ErasurePlans, erased.Plan, "The list of what was erased")),
        ProjectErased erased => probe.CheckAsync(
            Kept(entry, $"the erased project {erased.Project}").Document(ErasedProjects.FileLists, erased.Files, "The list of files")),
        _ => Task.CompletedTask,
    };

    private async Task UploadAsync(string hash, Owner upload)
    {
        if (await probe.OpenAsync<UploadReceipt>(upload.Document(UploadDocuments.Receipts, hash, "The receipt")) is { } receipt)
        {
            // The service wrote a correction's file, so nobody has it to send.
            var owner = receipt.Kind == UploadKind.Correction ? upload : upload with { Mending = Mending.SendAgain };
            await FilesAsync(receipt.Files, "file", owner);
        }
    }

    private Task FilesAsync(IEnumerable<UploadedFile> files, string kind, Owner upload) =>
        probe.CheckAsync(files.Select(file => upload.File(file.Hash, $"The {kind} '{file.Name}'")));

    private async Task ChangeAsync(string hash, Owner entry)
    {
        if (await probe.OpenAsync<InventoryChange>(entry.Document(UploadDocuments.Changes, hash, "The list of changes")) is not { } change)
        {
            return;
        }

        await probe.CheckAsync(
            entry.Document(UploadDocuments.Strata, change.Strata, "The table of strata"),
            entry.Document(UploadDocuments.Stands, change.Stands, "The table of stands"),
            entry.Document(UploadDocuments.Points, change.Points, "The table of points"),
            entry.Document(UploadDocuments.Warnings, change.Warnings, "The list of warnings"),
            entry.Document(UploadDocuments.Waiting, change.Waiting, "The list of waiting changes"));
        await probe.CheckAsync(change.Plots.SelectMany(plot =>
        {
            var owner = entry with { Plot = plot.Plot };
            return plot.Visits
                .Select(visit => owner.Document(UploadDocuments.Visits, visit.Hash, $"The visit to plot {plot.Plot} ({visit.Campaign})"))
                .Append(owner.Document(UploadDocuments.Findings, plot.Findings, $"The list of findings in plot {plot.Plot}"));
        }));
    }

    private async Task LedgerAsync(string hash, Owner entry)
    {
        var record = await probe.OpenAsync<LedgerRecord>(entry.Document(LedgerRecords, hash, "The ledger's record"));
        await probe.CheckAsync((record?.Plots ?? []).Select(plot =>
            (entry with { Plot = plot.Key }).File(plot.Rows, $"The block of stored rows that holds plot {plot.Key}")));
    }

    // An entry of the first release names no record, and may have been given one since.
    private async Task<LedgerUpdated?> MigratedAsync(JournalEntry entry) =>
        await Salvage.TryAsync(() => store.GetManyAsync(LedgerMigrations.Collection, [$"{entry.Project}/{entry.Hash}"], cancel))
            is [var found]
            ? LedgerMigrations.Read(found.Body)
            : null;

    private Task FitAsync(FitRecorded fit, Owner owner) => probe.CheckAsync(fit.TrainingData.Values
        .Select(hash => owner.Document(TrainingData, hash, "The list of training trees"))
        .Prepend(owner.Document(Fits, fit.Record, "The record")));

    // A run with a recipe keeps no manifest, unless it is published.
    private async Task RunAsync(string id, string result, RunRecipe? recipe, string? served, Owner run)
    {
        await probe.CheckAsync(run.File(result, "The result"), run.Document(ServedList.Kind, served, "The list of what served"));
        await (recipe is null ? ManifestAsync(id, run) : SettingsAsync(recipe.Method, recipe.Library, recipe.Species, run));
    }

    private async Task PublicationAsync(ReportPublished published, Owner report)
    {
        await probe.CheckAsync(report.File(published.Bundle, "The signed bundle"), report.File(published.Result, "The result"));
        await ManifestAsync(published.Id, report);
    }

    private async Task ManifestAsync(string id, Owner run)
    {
        if (await probe.OpenAsync<RunManifest>(run.Document(RunDocuments.Manifests, id, "The manifest")) is not { } manifest)
        {
            return;
        }

        await SettingsAsync(manifest.Method, manifest.Library, manifest.Species, run);
        await probe.CheckAsync(
        [
            .. manifest.Equations.Select(hash => run.Document(EquationDocuments.Definitions, hash, "An equation")),
            .. manifest.Visits.Select(hash => run.Document(UploadDocuments.Visits, hash, "A visit")),
            .. manifest.Findings.Select(hash => run.Document(UploadDocuments.Findings, hash, "A list of findings")),
            run.Document(UploadDocuments.Strata, manifest.Strata, "The table of strata"),
            run.Document(UploadDocuments.Stands, manifest.Stands, "The table of stands"),
            run.Document(UploadDocuments.Points, manifest.Points, "The table of points"),
            run.Document(UploadDocuments.Warnings, manifest.Warnings, "The list of warnings"),
        ]);
    }

    private Task SettingsAsync(string method, string library, string? species, Owner run) => probe.CheckAsync(
        run.Document(RunDocuments.Methods, method, "The method"),
        run.Document(RunDocuments.Libraries, library, "The library"),
        run.Document(RunDocuments.SpeciesTables, species, "The species table"));

    private sealed record LedgerRecord(IReadOnlyList<LedgerPlot> Plots);

    private sealed record LedgerPlot(string Key, string? Rows = null);
}
