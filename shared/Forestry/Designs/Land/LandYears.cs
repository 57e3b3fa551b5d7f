using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Land;

/// <summary>
/// Sorts land into one year's categories. Only yearly changes are sorted, and never stocks, so land that passes from converted to
/// remaining moves no carbon.
/// </summary>
internal sealed class LandYears(Method method)
{
    // A longer gap is a slip in a year, and would give thousands of tables.
    private const int LongestGap = 100;

    public LandTable Of(CampaignLand campaign) => Table(campaign, campaign.Year, campaign.Amounts);

    /// <summary>The years between two campaigns have the later one's rates, and areas on a straight line between the two.</summary>
    public IEnumerable<LandTable> Between(CampaignLand earlier, CampaignLand later)
    {
        if ((earlier.Year, later.Year) is not ({ } first, { } last) || last - first > LongestGap)
        {
            yield break;
        }

        var earlierStrata = earlier.Amounts.Select(each => each.Kind.Stratum).ToHashSet();
        var changing = later.Amounts.Where(each => each.Column != LandColumn.Area).Select(each => each.Kind.Stratum).ToHashSet();
        for (var year = first + 1; year < last; year++)
        {
            var passed = (double)(year - first) / (last - first);

            // A stratum that only one campaign visited did not grow or shrink for that, and a new one dates from its planting.
            double OfEarlier(LandKind kind) => later.Sample.NotCovered.Contains(kind.Stratum) ? 1 : 1 - passed;
            double OfLater(LandKind kind) => kind switch
            {
                _ when earlierStrata.Contains(kind.Stratum) || changing.Contains(kind.Stratum) => passed,
                { Origin.Year: { } planted } => year >= planted ? 1 : 0,
                _ => earlier.Sample.NotCovered.Contains(kind.Stratum) ? 1 : passed,
            };
            List<LandAmount> amounts =
            [
                .. Areas(earlier, OfEarlier),
                .. Areas(later, OfLater),
                .. later.Amounts.Where(each => each.Column != LandColumn.Area),
            ];
            yield return Table(later, year, amounts) with { Interpolated = true };
        }
    }

    private static IEnumerable<LandAmount> Areas(CampaignLand campaign, Func<LandKind, double> share) =>
        from each in campaign.Amounts
        where each.Column == LandColumn.Area && share(each.Kind) > 0
        select each with { Amount = each.Amount * share(each.Kind) };

    private static double? Sum(IEnumerable<LandAmount> amounts, LandColumn column) => amounts
        .Where(each => each.Column == column)
        .Aggregate((double?)null, (sum, each) => (sum ?? 0) + each.Amount);

    private LandTable Table(CampaignLand campaign, int? year, IReadOnlyList<LandAmount> amounts)
    {
        var rows = amounts
            .Where(each => each.Column < LandColumn.Deforested)
            .GroupBy(each => (Category: each.Kind.Origin.CategoryIn(year, method.YearsConverted), each.Kind.Stratum))
            .Select(alike => Row(alike.Key.Category, alike.Key.Stratum, [.. alike]))
            .OrderBy(row => row.Category)
            .ThenBy(row => row.Stratum, CampaignOrder.Naturally);
        return new LandTable(campaign.Sample.Name, year, Interpolated: false, [.. rows])
        {
            AreaLost = campaign.AreaLost,
            DeforestedArea = campaign.DeforestedArea,
            DeforestedChange = Sum(amounts, LandColumn.Deforested),
            CoredOrganicChange = Sum(amounts, LandColumn.CoredOrganic),
        };
    }

    private LandRow Row(LandCategory category, string stratum, List<LandAmount> amounts)
    {
        double AreaHa(Func<SoilKind, bool> isOn) => Sum(amounts.Where(each => isOn(each.Kind.Soil)), LandColumn.Area) ?? 0;
        var mineralHa = AreaHa(soil => soil == SoilKind.Mineral);
        var drainedHa = AreaHa(soil => soil == SoilKind.Drained);
        var (gains, losses) = (Sum(amounts, LandColumn.Gains), Sum(amounts, LandColumn.Losses));

        // What is known only net stands under its sign.
        var net = Sum(amounts, LandColumn.LivingNet);
        return new LandRow(category, stratum, AreaHa(_ => true), mineralHa, AreaHa(LandWords.IsOrganic), drainedHa)
        {
            Gains = net >= 0 ? (gains ?? 0) + net : gains,
            Losses = net < 0 ? (losses ?? 0) + net : losses,
            StandingDeadWood = Sum(amounts, LandColumn.StandingDeadWood),
            LyingDeadWood = Sum(amounts, LandColumn.LyingDeadWood),
            Litter = Sum(amounts, LandColumn.Litter),
            MineralSoil = Sum(amounts, LandColumn.MineralSoil),
            OrganicSoil = drainedHa == 0 ? null : 0 - (drainedHa * method.DrainedOrganicSoil?.EmissionTCHaYr),
        };
    }
}
