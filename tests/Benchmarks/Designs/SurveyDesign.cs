namespace ForestCarbon.Benchmarks.Designs;

internal enum MapUse
{
    None,
    PostStrata,
    WholeMap,
    FirstPhase,
}

/// <summary>One way to sample the simulated country.</summary>
internal sealed record SurveyDesign(string Name, MapUse Map, bool Clustered = false, bool PartForest = false, double Unreached = 0)
{
    public static IReadOnlyList<SurveyDesign> All { get; } =
    [
        new("Clusters", MapUse.None, Clustered: true),
        new("Part forest", MapUse.None, PartForest: true),
        new("Non-response", MapUse.None, Unreached: 0.15),
        new("Post-stratified", MapUse.PostStrata, PartForest: true),
        new("Whole map", MapUse.WholeMap),
        new("First phase", MapUse.FirstPhase),
        new("Post-stratified clusters", MapUse.PostStrata, Clustered: true, PartForest: true, Unreached: 0.1),
        new("Clusters on a whole map", MapUse.WholeMap, Clustered: true, PartForest: true, Unreached: 0.1),
        new("Clusters in a first phase", MapUse.FirstPhase, Clustered: true, PartForest: true, Unreached: 0.1),
    ];

    public static SurveyDesign Named(string name) => All.Single(design => design.Name == name);

    public KnownCountry Country(int clusters) => new(clusters, mostPlots: Clustered ? 4 : 1, isAllForest: !PartForest);
}
