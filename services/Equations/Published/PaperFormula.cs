using System.Text.RegularExpressions;
using ForestCarbon.Forestry.Formulas;

namespace ForestCarbon.Equations.Published;

/// <summary>A formula in a paper's own symbols. Those of the library are kept out, since they would escape the change of units.</summary>
internal sealed partial class PaperFormula
{
    public const string Diameter = "D";
    public const string Height = "H";
    public const string Density = "WD";

    private readonly List<string> names;

    public PaperFormula(string? typed)
    {
        // The signs that come along when a formula is copied from a paper.
        Text = (typed ?? "").Replace('−', '-').Replace('–', '-').Replace('×', '*').Replace('·', '*')
            .Replace("²", "^2", StringComparison.Ordinal).Replace("³", "^3", StringComparison.Ordinal).Trim();
        names = [.. Name().Matches(Text).Select(match => match.Value).Distinct()];
    }

    public string Text { get; }

    public IEnumerable<string> Coefficients =>
        names.Where(name => name is not (Diameter or Height or Density) && !FormulaGrammar.IsReserved(name));

    public bool Uses(string symbol) => names.Contains(symbol);

    /// <summary>Null if it is sound.</summary>
    public string? Fault()
    {
        if (Text.Length == 0)
        {
            return "Type the right-hand side of the formula, such as a * D^b.";
        }

        if (Uses("log"))
        {
            return "Papers mean two things by log. Write ln for the natural logarithm, or log10 for base 10.";
        }

        if (Text.Contains('=', StringComparison.Ordinal))
        {
            return "Type only what stands to the right of the equals sign.";
        }

        if (!Uses(Diameter) || names.Exists(Variables.ByName.ContainsKey))
        {
            return "Write D for the diameter, which it must use, H for the height and WD for wood density, in capitals.";
        }

        try
        {
            Formula.Parse(Text, [Diameter, Height, Density, .. Coefficients]);
            return null;
        }
        catch (FormatException fault)
        {
            return $"This cannot be read: {fault.Message}.";
        }
    }

    /// <param name="terms">What takes the place of each symbol.</param>
    public string With(IReadOnlyDictionary<string, string> terms) => Name().Replace(Text, match =>
    {
        var term = terms.GetValueOrDefault(match.Value, match.Value);
        var isBracketed = Text[..match.Index].EndsWith('(') && Text[(match.Index + match.Length)..].StartsWith(')');
        return isBracketed || !term.Contains(' ', StringComparison.Ordinal) ? term : $"({term})";
    });

    // Not the e of 1e-3.
    [GeneratedRegex(@"(?<![A-Za-z0-9_.])[A-Za-z][A-Za-z0-9_]*")]
    private static partial Regex Name();
}
