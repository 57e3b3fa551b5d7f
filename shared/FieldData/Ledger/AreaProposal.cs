using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>A stratum, a stand or an upload's points, as someone would like to have them.</summary>
internal abstract record AreaProposal(string Id, string Upload, SourceLine? Source)
{
    public abstract AreaTables ApplyTo(AreaTables tables, List<Problem> notices);

    /// <returns>Null if it would change nothing.</returns>
    public AreaChange? ChangeTo(AreaTables tables) => ApplyTo(tables, []) is var after && after != tables ? Compare(tables, after) : null;

    protected abstract AreaChange? Compare(AreaTables before, AreaTables after);
}

/// <param name="IsCarried">It came in passing, and says nothing of the stratum's other columns.</param>
internal sealed record ProposedStratum(string Upload, Stratum Row, bool IsCarried)
    : AreaProposal(ContentHash.Of(new { Stratum = Row with { Source = null }, IsCarried }), Upload, Row.Source)
{
    /// <summary>An area that comes in passing names no campaign, so it bears on the stratum's rows for any.</summary>
    public Stratum? NamesakeIn(AreaTables tables) =>
        tables.Strata.Values.LastOrDefault(known => known.Name.Equals(Row.Name, StringComparison.OrdinalIgnoreCase));

    public override AreaTables ApplyTo(AreaTables tables, List<Problem> notices) => tables.WithStrata([Row], !IsCarried, notices);

    protected override AreaChange? Compare(AreaTables before, AreaTables after)
    {
        var key = AreaTables.KeyOf(Row.Name, Row.Campaign);
        return AreaChange.Of(before.Strata.GetValueOrDefault(key) ?? (IsCarried ? NamesakeIn(before) : null), after.Strata[key]);
    }
}

internal sealed record ProposedStand(string Upload, Stand Row)
    : AreaProposal(ContentHash.Of(new { Stand = Row with { Source = null } }), Upload, Row.Source)
{
    public override AreaTables ApplyTo(AreaTables tables, List<Problem> notices) => tables.WithStands([Row], notices);

    protected override AreaChange? Compare(AreaTables before, AreaTables after)
    {
        var key = AreaTables.KeyOf(Row.Name, Row.Campaign);
        return AreaChange.Of(before.Stands.GetValueOrDefault(key), after.Stands[key]);
    }
}

internal sealed record ProposedPoints(string Upload, IReadOnlyList<SamplePoint> Rows)
    : AreaProposal(ContentHash.Of(new { Points = Rows.Select(row => row with { Source = null }) }), Upload, Rows[0].Source)
{
    public override AreaTables ApplyTo(AreaTables tables, List<Problem> notices) => tables.WithPoints(Rows, notices);

    protected override AreaChange? Compare(AreaTables before, AreaTables after) => AreaChange.Of(before.Points.Values, after.Points.Values);
}
