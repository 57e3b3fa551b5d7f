using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using Route = ForestCarbon.Forestry.Methods.Route;

namespace ForestCarbon.Equations.Previews;

/// <summary>Why a draft would serve nothing.</summary>
internal static class Unserved
{
    /// <summary>The reasons that need no tree to be weighed. Null if there is none.</summary>
    public static string? Beforehand(Equation draft, EquationCatalog catalog, bool hasTrees, bool hasItsSpecies)
    {
        if (!IsEstimatedWith(draft.Response))
        {
            return "It is kept for study. No estimate uses an equation for this part of a tree.";
        }

        if (!hasTrees)
        {
            return "No trees of the project have been estimated yet.";
        }

        if (draft.Climate is { } own && own != catalog.Setting.Climate)
        {
            return $"It is for a {Wording.Word(own)} climate, and the project's is {Wording.Word(catalog.Setting.Climate)}.";
        }

        if (hasItsSpecies || Responses.IsOfLogs(draft.Response))
        {
            return null;
        }

        var hint = draft.Species.Select(name => catalog.For(name).SpellingHint).FirstOrDefault(text => text.Length > 0);
        return $"No tree of the project is recorded as {Wording.Some([.. draft.Species])}.{hint}";
    }

    /// <param name="rivals">What serves in its role on the trees that it is meant for.</param>
    public static string AfterWeighing(Equation draft, Method method, IReadOnlySet<EquationKey> rivals)
    {
        List<string> own = [.. rivals.Where(rival => rival.Origin == Origin.Project).Select(rival => rival.Id).Order()];
        if (own.Count > 0)
        {
            return $"The project's {Wording.Some(own)} would go on serving its trees. Withdraw that to let this one serve.";
        }

        if (rivals.Any(rival => rival.Origin == Origin.Method))
        {
            return "The method states this factor itself, and that comes first.";
        }

        return draft.Response switch
        {
            Responses.Height => "No tree of its species needs a modelled height.",
            Responses.Roots => "No live tree of its species lies within its range and has the measures that it needs.",
            Responses.Aboveground when method.Route != Route.Allometric => "The method does not take masses from mass equations.",
            Responses.ExpansionFactor or Responses.BasicDensity when rivals.Count == 0 && method.Route == Route.Allometric =>
                "The equations that weigh its species do not need this factor.",
            _ when Responses.IsFactor(draft.Response) => "Nothing in the project needs this factor, or another kind of it comes first.",
            _ => "Its species has no single tree that counts and has all the measures that it needs.",
        };
    }

    private static bool IsEstimatedWith(string response) =>
        response is Responses.Aboveground or Responses.Roots or Responses.Volume or Responses.Height || Responses.IsFactor(response);
}
