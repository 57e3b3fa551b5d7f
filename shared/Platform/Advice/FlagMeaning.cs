namespace ForestCarbon.Platform.Advice;

/// <summary>What a flag of the reader does, as an order: <c>--column dbh_cm=D</c> is "read 'D' as the diameter in cm".</summary>
internal static class FlagMeaning
{
    public static string Of(string flag)
    {
        var end = flag.IndexOfAny([' ', '=']);
        var value = Unquoted(flag[(end + 1)..]);
        return flag[2..end] switch
        {
            "column" => OfColumn(value),
            "table" => OfTable(value),
            "code" => OfCode(value),
            "ignore" => $"leave '{value}' unread",
            _ => $"choose '{value}'",
        };
    }

    private static string Unquoted(string word) => word switch
    {
        ['"', .. var inner, '"'] => inner,
        ['\'', .. var inner, '\''] => inner.Replace(@"'\''", "'", StringComparison.Ordinal),
        _ => word,
    };

    private static string OfColumn(string rule)
    {
        var (name, header) = Cut(rule, rule.IndexOf('=', StringComparison.Ordinal));
        return name is "plot" or "stratum" or "tree" && header.Split('+') is [var first, var second]
            ? $"read '{first}' and '{second}' together as {PlainNames.OfColumn(name)}"
            : $"read '{header}' as {PlainNames.OfColumn(name)}";
    }

    private static string OfTable(string rule) => Cut(rule, rule.LastIndexOf('=')) switch
    {
        (var table, "ignore") => $"leave '{table}' out",
        var (table, kind) => $"read '{table}' as {kind.Replace('_', ' ')}",
    };

    private static string OfCode(string rule)
    {
        var (_, pair) = Cut(rule, rule.IndexOf(':', StringComparison.Ordinal));
        var (theirs, ours) = Cut(pair, pair.LastIndexOf('='));
        return $"take {(theirs.Length == 0 ? "an empty cell" : $"'{theirs}'")} to mean '{ours.Replace('_', ' ')}'";
    }

    private static (string Before, string After) Cut(string text, int at) => at < 0 ? (text, "") : (text[..at], text[(at + 1)..]);
}
