using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;

namespace ForestCarbon.Platform.Journals;

/// <param name="Who">Null for the default, which nobody set.</param>
public sealed record ProjectPrivacy(PrivacySet Setting, Actor? Who, DateTimeOffset? When);

/// <summary>What each project shows its viewers. Any service may read it; only Ingestion commits to it.</summary>
public sealed class PrivacyLog(JournalStore journals)
    : Projection<ProjectPrivacy>(journals, ServiceNames.Ingestion, new ProjectPrivacy(new PrivacySet(PositionView.Exact), null, null))
{
    protected override ValueTask<ProjectPrivacy> ApplyAsync(ProjectPrivacy state, JournalEntry entry, CancellationToken cancel) =>
        ValueTask.FromResult(entry.EventsOf<PrivacySet>().LastOrDefault() is { } set ? new(set, entry.Who, entry.When) : state);
}
