using System.Text.RegularExpressions;
using ForestCarbon.Reporting.Exports.Standards;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>The works that one report cites, numbered as they first appear.</summary>
internal sealed partial class References
{
    // By the words that cite them. Any other source is listed as its equation states it, since nothing more is known of it.
    private static readonly Dictionary<string, string> Works = new()
    {
        ["Bechtold & Patterson 2005"] = "Bechtold WA & Patterson PL, editors, 2005. The enhanced Forest Inventory and Analysis program: "
            + "national sampling design and estimation procedures. General Technical Report SRS-80, USDA Forest Service.",
        ["Bjarnadottir et al. 2007"] = "Bjarnadottir B, Inghammar AC, Brinker M-M & Sigurdsson BD 2007. Single tree biomass and volume "
            + "functions for young Siberian larch trees (Larix sibirica) in eastern Iceland.",
        ["Einarsson et al. 2004"] = "Einarsson SF, Sigurdsson BD & Snorrason A 2004. Estimating aboveground biomass for Norway spruce "
            + "(Picea abies) in Iceland. Icelandic Agricultural Sciences.",
        ["Hill et al. 2021"] = "Hill A, Massey A & Mandallaz D 2021. forestinventory: design-based global and small-area estimations "
            + "for multiphase forest inventories. R package, version 1.0.0.",
        ["Snorrason & Einarsson 2006"] = "Snorrason A & Einarsson SF 2006. Single-tree biomass and stem volume functions for eleven "
            + "tree species used in Icelandic forestry. Icelandic Agricultural Sciences 19 (read second-hand).",
        ["Snorrason et al. 2002"] = "Snorrason A, Sigurdsson BD, Guðbergsson G, Svavarsdóttir K & Jónsson ÞH 2002. Carbon sequestration "
            + "in forest plantations in Iceland. Icelandic Agricultural Sciences 15.",
        ["Tobin & Nieuwenhuis 2005"] = "Tobin B & Nieuwenhuis M 2005. Biomass expansion factors for Sitka spruce (Picea sitchensis "
            + "(Bong.) Carr.) in Ireland. Published online by Springer.",
        [CdmDeduction.Edition] = $"UNFCCC, {CdmDeduction.Edition}: equations 6 and 15, and Appendix 2 (read in a public transcription).",
    };

    private static readonly Regex Citation = new($"({string.Join('|', Works.Keys.Select(Regex.Escape))})");

    private readonly List<string> cited = [];

    /// <summary>A text with a number after each known work that it names.</summary>
    public Markup Cited(string text) => new(string.Concat(Citation.Split(text).Select(part =>
        (Works.TryGetValue(part, out var work) ? Markup.Of($"{part} {Link(work)}") : Markup.Of($"{part}")).Html)));

    /// <summary>An equation's source. One that names no known work is a reference itself, cited by author and year.</summary>
    public Markup Source(string source) => Citation.IsMatch(source)
        ? Cited(source)
        : Markup.Of($"{(AuthorAndYear().Match(source) is { Success: true } start ? start.Value : source)} {Link(source)}");

    public Chapter? List()
    {
        var items = cited.Select((work, index) => Markup.Of($"""<li id="reference-{index + 1}">{work}</li>"""));
        return cited.Count == 0 ? null : new Chapter("references", "References", Markup.Of($"""<ol class="references">{items}</ol>"""));
    }

    [GeneratedRegex(@"^[^,;(]{1,60} (19|20)\d\d\b")]
    private static partial Regex AuthorAndYear();

    private Markup Link(string work)
    {
        if (!cited.Contains(work))
        {
            cited.Add(work);
        }

        var number = cited.IndexOf(work) + 1;
        return Markup.Of($"""<a href="#reference-{number}">[{number}]</a>""");
    }
}
