using System.Text.RegularExpressions;

namespace ForestCarbon.Platform.Advice;

/// <summary>
/// One piece of advice, as the terminal has it and as a page does. The whole phrase must match, so a file or plot whose name looks like
/// a flag is left alone.
/// </summary>
/// <remarks>
/// Both are written with holes. <c>{flag}</c> takes a flag with its value, and gives what it does as an order. <c>{column}</c> and
/// <c>{key}</c> take the name of one of our columns or of a setting, and <c>{pools}</c> those of pools, and give them in words. Any
/// other hole carries its text over. A leading <c>^</c> means the start of a message, or what follows its place and a colon.
/// </remarks>
internal sealed partial class Rephrasing
{
    // The first edition left values with spaces unquoted, so only the words that follow tell where a value ends.
    private const string FlagPattern = """--[a-z]+[ =](?:"[^"]*"|'(?:[^']|'\\'')*'|.+?)""";
    private const string SentenceEnd = @"(?=\s*\z| [('0-9]| \p{Lu}\p{Ll}*,? )";

    private readonly string plain;
    private readonly string longestWords;
    private readonly Lazy<Regex> terminal;

    public Rephrasing(string terminal, string plain)
    {
        this.plain = plain;
        this.terminal = new(() => Compile(terminal));
        longestWords = Hole().Split(terminal.TrimStart('^')).Where((_, index) => index % 2 == 0).MaxBy(words => words.Length)!;
    }

    public string Apply(string message)
    {
        if (!message.Contains(longestWords, StringComparison.Ordinal))
        {
            return message;
        }

        try
        {
            return terminal.Value.Replace(message, found => Hole().Replace(plain, hole => Fill(hole.Groups[1].Value, found)));
        }
        catch (RegexMatchTimeoutException)
        {
            // The terminal's advice is better than none.
            return message;
        }
    }

    private static Regex Compile(string phrase)
    {
        var parts = Hole().Split(phrase.TrimStart('^'));
        var pattern = string.Concat(parts.Select((part, index) => index % 2 == 0 ? Regex.Escape(part) : $"(?<{part}>{PatternOf(part)})"));
        var start = phrase.StartsWith('^') ? @"(?<=\A|: |\n)" : "";
        var end = phrase.EndsWith("}.", StringComparison.Ordinal) ? SentenceEnd : "";
        return new Regex(start + pattern + end, RegexOptions.Singleline | RegexOptions.CultureInvariant, TimeSpan.FromSeconds(1));
    }

    private static string PatternOf(string hole) => KindOf(hole) switch
    {
        "flag" => FlagPattern,
        "column" => @"(?:[a-z]+\.)?[a-z0-9_]+",
        "pools" => "[a-z_, ]+?",
        "key" => string.Join('|', PlainNames.Settings.Keys),
        _ => ".*?",
    };

    private static string Fill(string hole, Match found) => (KindOf(hole), found.Groups[hole].Value) switch
    {
        ("flag", var flag) => FlagMeaning.Of(flag),
        ("column", var column) => PlainNames.OfColumn(column),
        ("pools", var pools) => pools.Replace('_', ' '),
        ("key", var key) => PlainNames.Settings[key],
        (_, var text) => text,
    };

    private static string KindOf(string hole) => hole.TrimEnd('2', '3');

    [GeneratedRegex(@"\{([a-z]+\d?)\}")]
    private static partial Regex Hole();
}
