using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Forms;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Ingestion.Files;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Reviews;

internal sealed class StrataFeature : IFeature
{
    public void Map(IEndpointRouteBuilder routes)
    {
        var strata = routes.MapGroup("/api/v1/projects/{project}/strata").WithTags("Review");
        strata.MapGet("", ShowAsync).Needs(Right.Read).WithSummary("Show the strata as text");
        strata.MapPost("/corrections", CorrectAsync).Needs(Right.Analyse).TakesJson<StrataRequest>().WithSummary("Replace the strata");
    }

    private static async Task<StrataView> ShowAsync(ProjectScope scope, LedgerLog ledgers, CancellationToken cancel)
    {
        var ledger = (await ledgers.ReadAsync(scope.Project, cancel)).Outline;
        var rows = RowsOf(ledger);
        return new StrataView(
            ledger.AreasVersion, [.. TextColumns.Of(TableKind.Strata), .. TextColumns.FurtherIn(rows)], [.. rows.Select(row => row.Cells)]);
    }

    private static async Task<StrataView> CorrectAsync(
        ProjectScope scope, HttpRequest request, LedgerLog ledgers, UploadIntake intake, CancellationToken cancel)
    {
        var wanted = await Reasoned.ReadAsync<StrataRequest>(request);
        LedgerOutline Unchanged(LedgerIndex ledger) => ledger.Outline.AreasVersion == wanted.Version
            ? ledger.Outline
            : throw ApiException.Conflict($"The strata have changed since version {wanted.Version}. Look at them, and decide again.");

        Task<IReadOnlyList<IEvent>> EventsAsync(LedgerIndex ledger, ReadUpload read)
        {
            Unchanged(ledger);
            return Task.FromResult<IReadOnlyList<IEvent>>([new CorrectionMade(read.Receipt.Id, wanted.Reason)]);
        }

        var file = CorrectionFile.OfStrata(wanted, RowsOf(Unchanged(await ledgers.ReadAsync(scope.Project, cancel))));
        using var upload = await IncomingUpload.OfAsync(UploadKind.Correction, CorrectionFile.Name, file, cancel);
        await intake.AcceptAsync(scope, upload, cancel, EventsAsync);
        return await ShowAsync(scope, ledgers, cancel);
    }

    private static List<RowText> RowsOf(LedgerOutline ledger) => [.. ledger.Areas.Strata.Values.Select(VisitSheet.Of)];

    internal sealed record StrataView(
        int Version, IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyDictionary<string, string>> Strata);
}
