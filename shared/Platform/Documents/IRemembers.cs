namespace ForestCarbon.Platform.Documents;

/// <summary>Holds projects' data in memory. A service that has this interface is told of each erasure, on every replica.</summary>
public interface IRemembers
{
    /// <summary>Drops at least all that it holds of the project.</summary>
    void Forget(string project);
}
