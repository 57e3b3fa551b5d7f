using System.Globalization;
using System.Text;
using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>Campaigns are text. They follow their first dates where all have one, else their names, with 9 before 10.</summary>
public sealed class CampaignOrder : IComparer<string>
{
    private readonly Dictionary<string, int> places;

    internal CampaignOrder(Inventory inventory)
        : this(OldestFirst(inventory))
    {
    }

    internal CampaignOrder(IReadOnlyList<string> oldestFirst)
    {
        Names = oldestFirst;
        places = Names.Index().ToDictionary(each => each.Item, each => each.Index);
    }

    /// <summary>Orders names as people do: plot 9 before plot 10.</summary>
    public static Comparer<string> Naturally { get; } =
        Comparer<string>.Create((left, right) => string.CompareOrdinal(SortKey(left), SortKey(right)));

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Sorts naturally when compared ordinally.</summary>
    public static string SortKey(string name)
    {
        const int Width = 20;
        var key = new StringBuilder((2 * name.Length) + Width + 1);
        for (var rest = name.AsSpan(); !rest.IsEmpty;)
        {
            var isNumber = char.IsAsciiDigit(rest[0]);
            var end = isNumber ? rest.IndexOfAnyExceptInRange('0', '9') : rest.IndexOfAnyInRange('0', '9');
            var run = end < 0 ? rest : rest[..end];
            key.Append('0', isNumber ? Math.Max(0, Width - run.Length) : 0).Append(run);
            rest = rest[run.Length..];
        }

        return key.Append('\0').Append(name).ToString();
    }

    /// <summary>The year of the visit's date or, without one, of a campaign that is named by its year.</summary>
    public static int? YearOf(Visit visit) => visit.Date?.Year ?? YearNamed(visit.Campaign);

    public static int? YearNamed(string campaign) =>
        campaign.Length == 4 && int.TryParse(campaign, NumberStyles.None, CultureInfo.InvariantCulture, out var year) ? year : null;

    public int Compare(string? x, string? y)
    {
        if (x is null || y is null)
        {
            return string.CompareOrdinal(x, y);
        }

        return places.TryGetValue(x, out var left) && places.TryGetValue(y, out var right)
            ? left.CompareTo(right)
            : Naturally.Compare(x, y);
    }

    private static List<string> OldestFirst(Inventory inventory)
    {
        var campaigns = inventory.Visits.Select(visit => (visit.Campaign, visit.Date))
            .Concat(inventory.Stands.Select(stand => (stand.Campaign, stand.Date)))
            .GroupBy(each => each.Campaign, (name, dated) => (Name: name, First: dated.Min(each => each.Date)))
            .ToList();
        var allDated = campaigns.TrueForAll(campaign => campaign.First is not null);
        return [.. campaigns
            .OrderBy(campaign => allDated ? campaign.First : null)
            .ThenBy(campaign => campaign.Name, Naturally)
            .Select(campaign => campaign.Name)];
    }
}
