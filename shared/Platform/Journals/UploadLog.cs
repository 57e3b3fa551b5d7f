using System.Collections.Immutable;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Documents;

namespace ForestCarbon.Platform.Journals;

/// <summary>What Ingestion has accepted in a project, by name and hash.</summary>
/// <param name="Position">The last entry that bears on an estimate.</param>
public sealed record UploadState(long Position, InventoryIndex Inventory)
{
    public ImmutableSortedSet<string> Uploads { get; init; } = ImmutableSortedSet.Create<string>(StringComparer.Ordinal);
    public ImmutableList<(MethodUploaded Sent, Actor Who)> Methods { get; init; } = [];
    public ImmutableList<(EquationsUploaded Sent, Actor Who)> Equations { get; init; } = [];
}

/// <summary>Ingestion's journal as the services that build on it see it.</summary>
public sealed class UploadLog(JournalStore journals, ContentStore content)
    : Projection<UploadState>(journals, ServiceNames.Ingestion, new UploadState(0, InventoryIndex.Empty))
{
    protected override async ValueTask<UploadState> ApplyAsync(UploadState state, JournalEntry entry, CancellationToken cancel)
    {
        foreach (var happened in entry.ReadEvents())
        {
            state = happened switch
            {
                UploadAccepted accepted => state with { Position = entry.Sequence, Uploads = state.Uploads.Add(accepted.Upload) },
                VisitsAccepted visits => state with
                {
                    Position = entry.Sequence,
                    Inventory = state.Inventory.After(
                        await content.GetAsync(UploadDocuments.Changes, entry.Project, visits.Change, cancel)),
                },
                MethodUploaded method => state with { Methods = state.Methods.Add((method, entry.Who)) },
                MethodUndone undone => state with { Position = entry.Sequence, Methods = state.Methods.Add((undone.AsSent(), entry.Who)) },
                EquationsUploaded equations => state with { Equations = state.Equations.Add((equations, entry.Who)) },
                _ => state,
            };
        }

        return state;
    }
}
