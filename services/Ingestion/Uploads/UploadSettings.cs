using ForestCarbon.Contracts.Equations;
using ForestCarbon.Forestry.Methods;

namespace ForestCarbon.Ingestion.Uploads;

internal enum MethodState
{
    /// <summary>No method came with the upload, or its sender might not set one.</summary>
    None,
    InForce,

    /// <summary>Another method has been set since.</summary>
    Replaced,
    Undone,
}

/// <summary>What has become of the method and the equations that came with an upload.</summary>
/// <param name="EarlierMethod">What undoing it would bring back, while it is in force.</param>
/// <param name="Equations">The versions that it added, or that were fitted to its felled trees.</param>
/// <param name="Advice">The same in words, with what can be done.</param>
internal sealed record UploadSettings(
    MethodState Method, Method? EarlierMethod, IReadOnlyList<UploadedEquation> Equations, IReadOnlyList<string> Advice);

internal sealed record UploadedEquation(string Id, int Version, EquationStatus Status);
