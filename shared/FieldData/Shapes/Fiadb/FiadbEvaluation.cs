using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>A set of plots with the strata that expand them, which FIA has made for some kinds of estimate.</summary>
internal sealed record FiadbEvaluation(FiadbDownload Download, FiadbRow Row, IReadOnlyList<string> Types)
{
    private const string Key = "EVALID";
    private const int MostListed = 40;

    public string Id => Row.Text(Key);

    public string Year => Row.Text("END_INVYR");

    public bool IsOfChange => Types.Contains("EXPCHNG");

    private bool IsOfTimberland => Row["TIMBERLAND_ONLY"] == "Y";

    private bool IsSupported => (IsOfChange || Types.Contains("EXPVOL")) && !IsOfTimberland;

    /// <exception cref="InputRefusedException">With the list to choose from, unless exactly one that can be read is meant.</exception>
    public static FiadbEvaluation Choose(List<FiadbDownload> downloads, MappingRules rules)
    {
        List<FiadbEvaluation> all = [.. downloads.SelectMany(In)];
        var choices = rules.Mapping.Where.Where(rule => HeaderText.Same(rule.Header, Key)).ToList();
        var ids = choices.Select(rule => KeyText.Clean(rule.Value)).Distinct().ToList();
        var meant = all.FindAll(evaluation => ids.Count == 0 || ids.Contains(evaluation.Id));
        if (meant is not [{ IsSupported: true } chosen] || ids.Count > 1)
        {
            var problem = Problem.Error("choose_evaluation", $"{WhyNot(ids, meant)}{Offer(all)}");
            throw new InputRefusedException(problem with { File = downloads[0]["POP_EVAL"].Name, Column = Key });
        }

        choices.ForEach(rules.Use);
        choices.ForEach(rules.Matched);
        return chosen;
    }

    public override string ToString() => $"{Id} ({Row["EVAL_DESCR"] ?? Year}; {string.Join(", ", Types)})";

    private static IEnumerable<FiadbEvaluation> In(FiadbDownload download)
    {
        var types = download["POP_EVAL_TYP"].Read("EVAL_CN", _ => true, ["EVAL_TYP"], [])
            .ToLookup(row => row.Text("EVAL_CN"), row => row.Text("EVAL_TYP"));
        return download["POP_EVAL"].Read(Key, _ => true, ["CN", "END_INVYR"], ["EVAL_DESCR", "TIMBERLAND_ONLY"])
            .Select(row => new FiadbEvaluation(download, row, [.. types[row.Text("CN")].Order(StringComparer.Ordinal)]));
    }

    private static string WhyNot(List<string> ids, List<FiadbEvaluation> meant) => (ids, meant) switch
    {
        ([_, _, ..], _) => "One evaluation is read at a time. For a change, choose one of the type EXPCHNG.",
        ([var id], []) => $"These FIADB tables have no evaluation {HeaderText.Excerpt(id)}.",
        (_, [{ IsOfTimberland: true } only]) => $"Evaluation {only} covers timberland only, and cannot give figures for all forest.",
        (_, [var only]) => $"Evaluation {only} is not supported: only those of trees (EXPVOL) and of change (EXPCHNG) are.",
        ([var id], _) => $"Evaluation {id} is in these tables twice. Leave one copy out.",
        _ => $"These FIADB tables have {Wording.Count(meant.Count, "evaluation")}.",
    };

    private static string Offer(List<FiadbEvaluation> all)
    {
        var usableFirst = all
            .OrderByDescending(evaluation => evaluation.IsSupported)
            .ThenByDescending(evaluation => evaluation.Year, StringComparer.Ordinal)
            .ThenBy(evaluation => evaluation.Id, StringComparer.Ordinal)
            .ToList();
        var listed = usableFirst.Take(MostListed).ToLookup(evaluation => evaluation.IsSupported);
        var usable = listed[true].Any() ? $" Choose one, as in --where {Key}={usableFirst[0].Id}: {string.Join("; ", listed[true])}." : "";
        var others = listed[false].Any() ? $" Not supported: {string.Join("; ", listed[false])}." : "";
        return usable + others + (all.Count > MostListed ? $" This file lists {all.Count - MostListed} more." : "");
    }
}
