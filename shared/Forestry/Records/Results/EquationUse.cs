using ForestCarbon.Forestry.Allometry;

namespace ForestCarbon.Forestry.Results;

public enum Origin
{
    Library,
    Project,

    /// <summary>A factor that the method states.</summary>
    Method,

    /// <summary>A height curve fitted to the inventory itself.</summary>
    Fitted,
}

/// <summary>A version that served in an estimate.</summary>
/// <param name="Hash">The content hash of <paramref name="Definition"/>.</param>
/// <param name="Trees">How many tree rows it served, over all campaigns.</param>
public sealed record EquationUse(string Id, int Version, string Hash, int Trees, Origin Origin, Equation Definition)
{
    /// <summary>How many of those trees or stands lay outside its range.</summary>
    public int OutOfRange { get; init; }

    public int Stands { get; init; }

    /// <summary>How many pieces of lying wood it served. Null for none.</summary>
    public int? Logs { get; init; }
}
