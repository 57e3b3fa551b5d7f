namespace ForestCarbon.BrowserTests.EndToEnd;

/// <summary>The published values that the library should choose in the tropics, written out apart from it.</summary>
internal static class TropicalDefaults
{
    /// <summary>Chave et al. 2014, equation 4.</summary>
    public static double AbovegroundKg(double dbhCm, double heightM, double densityGCm3) =>
        0.0673 * Math.Pow(densityGCm3 * dbhCm * dbhCm * heightM, 0.976);

    /// <summary>With the roots of Mokany et al. 2006 and the IPCC's carbon fraction.</summary>
    public static double CarbonTonnesPerHa(double abovegroundTonnesPerHa) =>
        abovegroundTonnesPerHa * (abovegroundTonnesPerHa < 125 ? 1.205 : 1.235) * 0.47;
}
