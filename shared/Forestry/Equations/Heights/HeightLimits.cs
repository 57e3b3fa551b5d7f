namespace ForestCarbon.Forestry.Heights;

/// <summary>Which heights are believable for a diameter at breast height. The limits are ForestCarbon's own, and set wide.</summary>
internal static class HeightLimits
{
    public const double BreastHeightM = 1.3;

    private const double MostHeightMPerCm = 2.5;
    private const double LeastHeightMPerCm = 0.15;
    private const double SaplingHeightM = 5;
    private const double SaplingDbhCm = 15;

    // One weighed tree in a thousand is below this share of the ordinary height.
    private const double LeastShareOfOrdinary = 0.25;

    public static bool IsStout(double dbhCm, double heightM) => dbhCm > SaplingDbhCm && heightM < LeastHeightMPerCm * dbhCm;

    public static bool IsSlender(double dbhCm, double heightM) =>
        heightM > SaplingHeightM && heightM - BreastHeightM > MostHeightMPerCm * dbhCm;

    public static bool IsOdd(double? dbhCm, double heightM) => dbhCm is { } dbh
        && (heightM < BreastHeightM || IsStout(dbh, heightM) || IsSlender(dbh, heightM) || heightM < LeastShareOfOrdinary * OrdinaryM(dbh));

    /// <summary>A Näslund curve through the 5,861 weighed trees of docs/accuracy.md that have a height. It is a last resort.</summary>
    public static double OrdinaryM(double diameterCm)
    {
        var root = diameterCm / (1.60 + (0.169 * diameterCm));
        return BreastHeightM + (root * root);
    }
}
