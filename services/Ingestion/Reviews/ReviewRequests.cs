using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Forms;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Reviews;

/// <summary>Every decision says why.</summary>
internal record Reasoned
{
    private const string ProblemCode = "bad_review";
    private const int LongestReason = 2000;

    public required string Reason { get; init; }

    public static async Task<T> ReadAsync<T>(HttpRequest request)
        where T : Reasoned
    {
        var wanted = UserJson.Read<T>(await request.ReadBytesAsync(), "request", ProblemCode);
        return wanted.Reason.Trim().Length is > 0 and <= LongestReason
            ? wanted
            : throw Refusal($"Give a 'reason' of 1 to {LongestReason} characters. A verifier will read it.");
    }

    public static InputRefusedException Refusal(string message) => new(Problem.Error(ProblemCode, message));
}

internal record VisitRequest : Reasoned
{
    public required string Plot { get; init; }

    public string? Campaign { get; init; }

    /// <summary>As the review gave it.</summary>
    public required int Version { get; init; }

    public VisitName ToName() => new(Plot, Campaign);

    /// <exception cref="ApiException">The plot has changed since the reviewer saw it.</exception>
    public void CheckVersion(int current)
    {
        if (current != Version)
        {
            throw ApiException.Conflict($"This plot has changed since version {Version}. Look at version {current}, and decide again.");
        }
    }

    public void CheckVersion(LedgerIndex ledger) => CheckVersion(ledger.VersionOf(ToName()));
}

internal sealed record ResolutionRequest : VisitRequest
{
    /// <summary>The upload whose rows are right.</summary>
    public required string Keep { get; init; }
}

internal sealed record CorrectionRequest : VisitRequest
{
    public IReadOnlyList<CellEdit> Edits { get; init; } = [];

    /// <summary>The ids of rows.</summary>
    public IReadOnlyList<string> Remove { get; init; } = [];

    public IReadOnlyList<NewRow> Add { get; init; } = [];

    /// <summary>By table: the units that bare numbers are typed in, such as <c>dbh_in</c>. Other columns are in our units.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Units { get; init; }

    /// <exception cref="InputRefusedException">A table or a unit does not exist. Passing it over would misread the numbers.</exception>
    public Dictionary<TableKind, CrewUnits> UnitsByTable()
    {
        var tables = TextColumns.Measurements.Prepend(TableKind.Plots).ToList();
        var units = tables.ToDictionary(
            table => table, table => new CrewUnits(table, Units?.GetValueOrDefault(TextColumns.NameOf(table))?.OfType<string>() ?? []));
        var taken = tables.SelectMany(table => units[table].Choices.Values.Select(unit => (TextColumns.NameOf(table), unit.Spelling)));
        var given = Units?.SelectMany(table => (table.Value ?? []).Select(spelling => (table.Key, spelling))) ?? [];
        return given.Except(taken).Any() ? throw Refusal("Give 'units' by table, one for a column, as the review spells them.") : units;
    }
}

internal sealed record CellEdit
{
    public required string Row { get; init; }

    public required string Column { get; init; }

    /// <summary>Null blanks the cell.</summary>
    public required string? Value { get; init; }
}

internal sealed record NewRow
{
    public required TableKind Table { get; init; }

    public required IReadOnlyDictionary<string, string?> Cells { get; init; }
}

internal sealed record StrataRequest : Reasoned
{
    public required int Version { get; init; }

    /// <summary>The whole table.</summary>
    public required IReadOnlyList<IReadOnlyDictionary<string, string?>> Strata { get; init; }
}

internal sealed record AreasRequest : Reasoned
{
    /// <summary>The ids of waiting changes.</summary>
    public required IReadOnlyList<string> Changes { get; init; }
}

internal sealed record RereadingRequest : Reasoned
{
    /// <summary>Stands in for the saved mapping.</summary>
    public Mapping? Mapping { get; init; }
}

internal sealed record WithdrawalRequest : Reasoned
{
    /// <summary>Go back to the method that was in force before the upload's own.</summary>
    public bool UndoMethod { get; init; }
}
