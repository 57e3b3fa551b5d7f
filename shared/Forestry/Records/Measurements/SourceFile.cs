namespace ForestCarbon.Forestry.Inventories;

/// <summary>The part of a <see cref="SourceLine"/> that all rows of a file share.</summary>
internal sealed record SourceFile(string Name, string? Upload)
{
    // Rows come file by file, so remembering one is enough.
    [ThreadStatic]
    private static SourceFile? latest;

    public static SourceFile Of(SourceLine source) =>
        latest is { } known && (known.Name, known.Upload) == (source.File, source.Upload)
            ? known
            : latest = new SourceFile(source.File, source.Upload);
}
