namespace ForestCarbon.Platform.Storage;

/// <summary>A store holds the signing key and every position, so only its owner may read it. Windows has no such modes.</summary>
internal static class OwnerOnly
{
    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>Closes a database's files and its folder to others, whichever release made them.</summary>
    /// <remarks>SQLite gives its log and its index the mode of the database.</remarks>
    public static void Close(string database)
    {
        var folder = new FileInfo(database).Directory!;
        bool IsOfStore(FileSystemInfo entry) => entry.FullName.StartsWith(database, StringComparison.Ordinal);

        // A folder with other things in it, such as a home, is not ours to close.
        var entries = folder.GetFileSystemInfos();
        var isOurs = entries.All(entry => IsOfStore(entry) || entry.Name == "lost+found");
        foreach (var entry in entries.Where(IsOfStore).Concat(isOurs ? [folder] : []))
        {
            Tighten(entry);
        }
    }

    private static void Tighten(FileSystemInfo entry)
    {
        try
        {
            if (!OperatingSystem.IsWindows() && (entry.UnixFileMode & ~Owner) != 0)
            {
                entry.UnixFileMode &= Owner;
            }
        }
        catch (Exception fault) when (fault is UnauthorizedAccessException or IOException)
        {
            // A mounted volume may belong to root or have no modes, and another process may have just removed the log.
        }
    }
}
