using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Estimation.Methods;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Estimation.Runs;

/// <summary>The three journals that bear on an estimate, as they stood at one moment.</summary>
internal sealed record ProjectSnapshot(UploadState Uploads, EquationRegistry Equations, MethodHistory Methods)
{
    public JournalPositions Positions => new(Uploads.Position, Equations.Position, Methods.Position);

    /// <summary>An upload's trees are never estimated without the method and equations that came with them.</summary>
    public bool IsReady => !Uploads.Uploads.IsEmpty
        && Uploads.Equations.All(item => Equations.Uploads.Contains(item.Sent.Upload))
        && Uploads.Methods.All(item => Methods.Uploads.Contains(item.Sent.Upload));

    /// <summary>Another equation must not quietly stand in for a pinned one.</summary>
    public IReadOnlyList<Problem> BrokenPins(Method method, IReadOnlyList<Equation> library) =>
    [
        .. (method.Pin ?? [])
            .Where(pin => !Equations.VersionsOf(pin.Key).Any(version => version.ServesUnder(method)))
            .Where(pin => !library.Any(equation => equation.Id == pin.Key && equation.Version == pin.Value))
            .Select(pin => Problem.Error(
                "bad_method",
                $"The method pins version {pin.Value} of '{pin.Key}', which is unknown, a draft or withdrawn. "
                    + "Approve it, or change 'pin'.")),
    ];
}
