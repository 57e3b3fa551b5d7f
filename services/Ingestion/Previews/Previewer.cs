using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Ingestion.Files;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Ingestion.Visits;
using ForestCarbon.Platform.Access;

namespace ForestCarbon.Ingestion.Previews;

/// <summary>Takes an upload through the steps that it would really take, the ledger's and the estimate's, and stores nothing.</summary>
internal sealed class Previewer(
    LedgerLog ledgers,
    LedgerSteps steps,
    UploadList uploads,
    UploadIntake intake,
    UploadEditions editions,
    TrialEstimate trials,
    ReaderEdition newest)
{
    // Looking for a near spelling goes through the whole species table.
    private const int MostSpeciesSpellChecked = 200;

    /// <param name="rereads">The upload whose place these files would take.</param>
    public async Task<UploadPreview> OfAsync(ProjectScope scope, IncomingUpload upload, string? rereads, CancellationToken cancel)
    {
        var choice = await editions.ChoiceAsync(scope, upload.Edition, cancel);
        choice = rereads is null ? choice : choice with { Stated = choice.For(sent: null).Number };
        var receipt = upload.Receipt;
        var survey = SurveyedReading.Of(CitedRows.FilesOf(upload), upload.Mapping, receipt.Id, choice);
        var reading = survey.Reading;
        var read = new ReadUpload(receipt with { Edition = reading.Edition, Tables = UploadReader.ResolvedTablesOf(reading) }, reading);
        var problems = new ProblemList();
        var (outcome, species) = ((UploadOutcome?)null, Edition.Newest.SpeciesTable);
        if (reading.IsRefused)
        {
            var alone = DryRun.Of(reading);
            problems.AddRange(alone.Problems, alone.ProblemCounts);
        }
        else
        {
            problems.AddRange(reading.Problems, reading.ProblemCounts);
            problems.AddRange(UnreadSheets.Warnings(read, upload.OpenerOf).Concat(UploadExtras.Warnings(reading, scope.Caller)));
            (outcome, species) = await TryAsync(scope, read, rereads, problems, cancel);
        }

        return new UploadPreview(
            reading.Tables,
            [.. survey.Codes.Select(column => column.Column == "species" ? LookedUp(column, species) : column)],
            survey.Questions,
            survey.SuggestionsGiven(problems.Listed),
            reading.Causes,
            problems.Listed,
            problems.Counts,
            CitedRows.Of(upload, read.Receipt.Tables!, OfOwnRows(problems.Listed, reading), newest.Numbered(reading.Edition)),
            outcome);
    }

    // A plot's problem may lie in an earlier upload whose file has the same name.
    private static IEnumerable<Problem> OfOwnRows(IReadOnlyList<Problem> problems, FieldReading reading)
    {
        var plots = problems.Select(problem => problem.Plot).OfType<string>().ToHashSet(StringComparer.OrdinalIgnoreCase);
        IEnumerable<(string?, string?, int?)> LinesOf(VisitPart part) => VisitSheet.Of(new VisitName(part.Plot, part.Campaign), [part]).Rows
            .Select(row => row.Source).Append(part.Source)
            .Select(source => (source?.File, source?.Line))
            .Concat(part.Problems.Select(problem => (problem.File, problem.Line)))
            .Select(place => ((string?)part.Plot.ToUpperInvariant(), place.File, place.Line));

        var own = reading.Parts.Where(part => plots.Contains(part.Plot)).SelectMany(LinesOf).ToHashSet();
        return problems.Where(problem =>
            problem.Plot is null || own.Contains((problem.Plot.ToUpperInvariant(), problem.File, problem.Line)));
    }

    private static CodedColumn LookedUp(CodedColumn column, SpeciesTable species)
    {
        CodeCount Named(CodeCount code, int rank) => code.Means is not { } name ? code
            : species.Find(name) is { } known ? code with { KnownAs = known.Name }
            : code with { Nearest = rank < MostSpeciesSpellChecked ? species.Suggest(name) : null };

        return column with { Values = [.. column.Values.Select(Named)] };
    }

    private static UploadOutcome OutcomeOf(FieldReading reading, List<PlotAssembly> plots, Trial trial, List<Problem> found)
    {
        var names = plots.Select(plot => plot.Plot).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var isOurs = (trial.Result?.Held ?? []).ToLookup(visit => names.Contains(visit.Plot));
        List<HeldVisit> held = [.. isOurs[true].Concat(plots.SelectMany(plot => plot.Held)).DistinctBy(KeyOf)];
        var heldKeys = held.Select(KeyOf).ToHashSet();
        var counted = plots.SelectMany(plot => plot.Visits)
            .Where(visit => !heldKeys.Contains(VisitKey.Of(visit.Plot, visit.Campaign)))
            .ToList();
        var errors = found.Where(problem => problem.Severity == Severity.Error).ToLookup(problem => problem.Plot?.ToUpperInvariant());
        Problem? ReasonFor(HeldVisit visit) => errors[visit.Plot.ToUpperInvariant()]
            .FirstOrDefault(problem => problem.Campaign is null || VisitKey.Of(problem.Plot, problem.Campaign) == KeyOf(visit));

        return new UploadOutcome
        {
            Plots = counted.DistinctBy(visit => visit.Plot).Count(),
            Visits = counted.Count,
            Trees = counted.Sum(visit => visit.Trees.Count),
            Logs = counted.Sum(visit => visit.Logs?.Count ?? 0),
            Clusters = counted.Select(visit => visit.Cluster).OfType<string>().Distinct().Count(),
            Unreached = plots.Sum(plot => plot.Unreached?.Count ?? 0),
            Strata = reading.Strata.DistinctBy(stratum => stratum.Name).Count(),
            Stands = reading.Stands.Count,
            Points = reading.Points.Count,
            HarvestTrees = reading.Harvest.Count,
            Campaigns = [.. counted.Select(visit => visit.Campaign).Distinct().Order(StringComparer.Ordinal)],
            Held = held.ConvertAll(visit => new HeldPreview(visit.Plot, visit.Campaign, ReasonFor(visit))),
            HeldElsewhere = trial.IsWhole ? isOurs[false].Count() : null,
            Untried = UntriedIn(trial),
            NoFigures = trial is { IsWhole: true, Result: { Refused: true } result }
                ? [.. result.Problems.Where(problem => problem is { Severity: Severity.Error, Plot: null })]
                : [],
        };
    }

    private static string KeyOf(HeldVisit visit) => VisitKey.Of(visit.Plot, visit.Campaign);

    private static string? UntriedIn(Trial trial) => trial switch
    {
        { Result: null } => $"With over {TrialEstimate.MostTrees:N0} trees, the preview does not weigh them. "
            + "The estimate may hold more visits, such as those with a species that has no equation.",
        { IsWhole: false } => $"The project has over {TrialEstimate.MostOtherVisits:N0} other visits, so these plots were weighed "
            + "without them. The count may differ where a plot depends on the others, as for its height curve.",
        { Result: { Refused: true } result } when result.Problems.All(problem => problem.Code != "nothing_to_estimate") =>
            "The trees cannot be weighed until the project can be estimated, and more visits may be held then.",
        _ => null,
    };

    private async Task<(UploadOutcome, SpeciesTable)> TryAsync(
        ProjectScope scope, ReadUpload read, string? rereads, ProblemList problems, CancellationToken cancel)
    {
        var index = await ledgers.ReadAsync(scope.Project, cancel);
        var records = (await uploads.ReadAsync(scope.Project, cancel)).Uploads;
        var id = read.Receipt.Id;
        var isDuplicate = UploadIntake.IsDuplicate(index, read.Receipt, rereads);
        List<IEvent> events = [.. await intake.ScreeningAsync(scope, id, rereads, cancel)];
        if (rereads is not null && !isDuplicate)
        {
            events.AddRange([new UploadWithdrawn(rereads, Reason: ""), new UploadReread(id, rereads, Reason: "")]);
        }

        var step = await steps.TryAsync(scope.Project, index, scope.Caller.Actor, events, read, cancel);
        List<PlotAssembly> plots = [.. step.Ledger.Plots.Keys.AsParallel().AsOrdered().Select(step.Ledger.Assemble)];
        var bringsSettings = !isDuplicate && (rereads is null || !index.Outline.Uploads.ContainsKey(rereads));
        var trial = await trials.RunAsync(scope, step.Ledger, plots, bringsSettings ? read.Reading : null, cancel);

        problems.AddRange(step.Notices);
        plots.ForEach(plot => problems.AddRange(plot.Problems, plot.ProblemCounts));
        var names = plots.Select(plot => plot.Plot).ToHashSet(StringComparer.OrdinalIgnoreCase);
        List<Problem> found = [.. plots.SelectMany(plot => plot.Problems)];
        List<Problem> weighed = [.. (trial.Result?.Problems ?? []).Where(problem => names.Contains(problem.Plot ?? "")).Except(found)];
        problems.AddRange(weighed);
        var outcome = OutcomeOf(read.Reading, plots, trial, [.. found, .. weighed]);
        return (outcome with { SentBefore = isDuplicate ? records.GetValueOrDefault(id)?.Status : null }, trial.Species);
    }
}
