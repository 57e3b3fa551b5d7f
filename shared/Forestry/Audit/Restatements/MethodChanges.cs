using System.Text.Json;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Restatements;

/// <summary>Sorts what differs in two estimates' equations and methods into each equation, the factors and the other choices.</summary>
internal static class MethodChanges
{
    public const string UnusedKey = "unused_equations";

    /// <summary>The inputs without what moves no total. A pin acts through the edition or the equations that it lets in.</summary>
    public static EstimateInputs Essential(EstimateInputs inputs) => inputs with
    {
        Edition = inputs.Edition,
        Library = inputs.Library,
        Method = inputs.Method with
        {
            Edition = null,
            Pin = null,
            Draws = 0,
            Seed = 1,
            MeasurementSd = null,
            StatedErrorPct = null,
            DiameterClassCm = new Method().DiameterClassCm,
            GroupBy = null,
            CompareRoute = null,
            Sensitivity = false,
            TargetPrecisionPct = null,
            TransitionYears = null,
            DrainedOrganicSoil = null,
        },
    };

    /// <param name="served">The ids that served in either estimate.</param>
    public static IEnumerable<InputChange> Between(EstimateInputs before, EstimateInputs after, IReadOnlySet<string> served)
    {
        if (EditionChange(before, after) is { } edition)
        {
            yield return edition;

            // The library comes with the edition, so none of its entries is a cause of its own.
            before = before with { Library = [] };
            after = after with { Library = [] };
        }

        var changed = ChangedEquations(before, after).ToLookup(each => (Serves: served.Contains(each.Id), each.IsFactor));
        foreach (var equation in changed[(Serves: true, IsFactor: false)])
        {
            var cause = new Cause($"equation:{equation.Id}", CauseKind.Equation, $"Equation {equation.Id}", [equation.Detail]);
            yield return new InputChange(cause, inputs => WithEquations(inputs, after, [equation]));
        }

        // They move neither estimate, but one may serve in a mixture of the two.
        List<ChangedEquation> unused = [.. changed.Where(group => !group.Key.Serves).SelectMany(group => group)];
        if (unused.Count > 0)
        {
            var details = unused.ConvertAll(each => each.Detail);
            var change = InputChange.Of(
                CauseKind.Equation, "Equations that serve in neither", details, inputs => WithEquations(inputs, after, unused));
            yield return change with { Cause = change.Cause with { Key = UnusedKey } };
        }

        List<ChangedEquation> factors = [.. changed[(Serves: true, IsFactor: true)]];
        List<string> factorDetails =
            [.. factors.Select(each => each.Detail), .. Differences(before.Method, FactorsFrom(after.Method, before.Method))];
        if (factorDetails.Count > 0)
        {
            yield return InputChange.Of(
                CauseKind.Factors,
                "Factors",
                factorDetails,
                inputs => WithEquations(inputs, after, factors) with { Method = FactorsFrom(after.Method, inputs.Method) });
        }

        var route = StatedRouteChange(before.Method.Route, after.Method.Route);
        if (route is not null)
        {
            yield return route;
        }

        Method ChoicesOn(Method method) =>
            FactorsFrom(method, after.Method) with { Route = route is null ? after.Method.Route : method.Route };
        if (Differences(before.Method, ChoicesOn(before.Method)) is { Count: > 0 } choices)
        {
            yield return InputChange.Of(
                CauseKind.Method,
                "Other choices of method",
                choices,
                inputs => inputs with { Method = ChoicesOn(inputs.Method) });
        }
    }

    // An agency that has reproduced its own totals wants to see what equations alone would change.
    private static InputChange? StatedRouteChange(Route before, Route after)
    {
        if (before == after || (before != Route.Stated && after != Route.Stated))
        {
            return null;
        }

        var label = before == Route.Stated ? "Equations in place of the stated masses" : "Stated masses in place of equations";
        var cause = new Cause("route", CauseKind.Method, label, [$"route: {Wording.Word(before)} to {Wording.Word(after)}"]);
        return new InputChange(cause, inputs => inputs with { Method = inputs.Method with { Route = after } });
    }

    private static InputChange? EditionChange(EstimateInputs before, EstimateInputs after)
    {
        var (old, now) = (before.Edition, after.Edition);
        if (old.Number == now.Number && ContentHash.Of(old.Species) == ContentHash.Of(now.Species))
        {
            return null;
        }

        var detail = old.Number == now.Number ? "another species table" : Invariant($"edition {old.Number} to edition {now.Number}");
        return InputChange.Of(
            CauseKind.Edition,
            "The edition's rules and library",
            [detail],
            inputs => inputs with { Edition = now, Library = after.Library });
    }

    private static Method FactorsFrom(Method factors, Method rest) => rest with
    {
        CarbonFraction = factors.CarbonFraction,
        RootShoot = factors.RootShoot,
        DeadWoodFactor = factors.DeadWoodFactor,
        LyingWoodDensity = factors.LyingWoodDensity,
    };

    private static List<string> Differences(Method before, Method after)
    {
        static IEnumerable<JsonProperty> Keys(Method method) =>
            JsonSerializer.SerializeToElement(method, ForestJson.Options).EnumerateObject();
        static string Text(JsonElement value) => value.ValueKind switch
        {
            JsonValueKind.Null => "the default",
            JsonValueKind.Object when value.EnumerateObject().Any(each => each.Value.ValueKind == JsonValueKind.Object) =>
                string.Join(", ", value.EnumerateObject().Select(each => $"{each.Name} {Text(each.Value)}")),
            JsonValueKind.Object when value.TryGetProperty("sd", out var sd) =>
                sd.GetDouble() > 0 ? $"{value.GetProperty("value")} (sd {sd})" : $"{value.GetProperty("value")}",
            JsonValueKind.String => value.ToString(),
            _ => value.GetRawText(),
        };
        return
        [
            .. Keys(before).Zip(Keys(after))
                .Where(pair => !JsonElement.DeepEquals(pair.First.Value, pair.Second.Value))
                .Select(pair => $"{pair.First.Name}: {Text(pair.First.Value)} to {Text(pair.Second.Value)}"),
        ];
    }

    private static IEnumerable<ChangedEquation> ChangedEquations(EstimateInputs before, EstimateInputs after)
    {
        static ILookup<string, (string Hash, bool IsOwn, Equation Equation)> ById(EstimateInputs inputs) => inputs.Equations
            .Select(equation => (Hash: ContentHash.Of(equation), IsOwn: true, Equation: equation))
            .Concat(inputs.Library.Select(equation => (Hash: ContentHash.Of(equation), IsOwn: false, Equation: equation)))
            .ToLookup(each => each.Equation.Id);
        static string Versions(IEnumerable<(string Hash, bool IsOwn, Equation Equation)> versions) => versions
            .Select(each => Invariant($"{(each.IsOwn ? "" : "library ")}version {each.Equation.Version}"))
            .FirstOrDefault("none");

        var old = ById(before);
        var now = ById(after);
        return from id in old.Select(versions => versions.Key).Union(now.Select(versions => versions.Key)).Order(StringComparer.Ordinal)
               where !old[id].Select(each => (each.Hash, each.IsOwn)).SequenceEqual(now[id].Select(each => (each.Hash, each.IsOwn)))
               let isFactor = old[id].Concat(now[id]).All(each => Responses.IsMethodFactor(each.Equation.Response))
               select new ChangedEquation(id, isFactor, $"{id}: {Versions(old[id])} to {Versions(now[id])}");
    }

    private static EstimateInputs WithEquations(EstimateInputs inputs, EstimateInputs after, IEnumerable<ChangedEquation> changed)
    {
        var ids = changed.Select(each => each.Id).ToHashSet();
        List<Equation> Mixed(IEnumerable<Equation> kept, IEnumerable<Equation> taken) =>
            [.. kept.Where(equation => !ids.Contains(equation.Id)), .. taken.Where(equation => ids.Contains(equation.Id))];
        var library = after.Library.Count == 0 ? inputs.Library : Mixed(inputs.Library, after.Library);
        return inputs with { Equations = Mixed(inputs.Equations, after.Equations), Library = library };
    }

    private sealed record ChangedEquation(string Id, bool IsFactor, string Detail);
}
