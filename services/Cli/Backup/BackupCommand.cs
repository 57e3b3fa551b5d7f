using System.CommandLine;
using ForestCarbon.Cli.Stores;
using ForestCarbon.Platform.Backups;
using ForestCarbon.Platform.Storage;
using StoreBackup = ForestCarbon.Platform.Backups.Backup;

namespace ForestCarbon.Cli.Backup;

internal static class BackupCommand
{
    /// <summary>Stands for standard output or input, which is the easy way out of and into a container.</summary>
    public const string Pipe = "-";

    private const string Description = """
        Copy all projects, keys and reports to one file. The services may keep running.

        The store is then checked as by 'check'. If it is damaged, the file is kept all the same, and the exit code is 1.
        """;

    public static Command Create()
    {
        var file = new Argument<string>("file") { Description = "The new file to write, or - for standard output." };
        var command = new Command("backup", Description) { file };
        return command.OnStore(async (parsed, store, cancel) =>
        {
            var path = parsed.GetValue(file)!;
            var summary = path == Pipe ? await WriteToPipeAsync(store, cancel) : await WriteToFileAsync(store, path, cancel);
            var writer = path == Pipe ? parsed.InvocationConfiguration.Error : parsed.InvocationConfiguration.Output;
            writer.WriteLine($"Backed up {Describe(summary)}.");
            var outcome = "The backup holds all that could be read, with this damage. Keep your earlier backups, and mend the store.";
            await StoreVerdict.RequireIntactAsync(store, parsed.InvocationConfiguration.Error, outcome, cancel);
        });
    }

    public static string Describe(BackupSummary summary) =>
        $"projects: {summary.Projects}, journal entries: {summary.JournalEntries}, "
        + $"documents: {summary.Documents} ({summary.Bytes / 1e6:F1} MB)";

    /// <summary>A backup holds every project's data, so only its owner may read it.</summary>
    public static FileStream CreatePrivate(string path, FileOptions options = FileOptions.None)
    {
        var settings = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, Options = options };
        if (!OperatingSystem.IsWindows())
        {
            settings.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(path, settings);
    }

    private static async Task<BackupSummary> WriteToPipeAsync(IDocumentStore store, CancellationToken cancel)
    {
        await using var output = Console.OpenStandardOutput();
        return await StoreBackup.WriteAsync(store, output, cancel);
    }

    // It gets its name only once it is whole and on the disk.
    private static async Task<BackupSummary> WriteToFileAsync(IDocumentStore store, string path, CancellationToken cancel)
    {
        if (Path.Exists(path))
        {
            throw StoreOptions.Refusal("file_exists", $"'{path}' exists, and a backup overwrites nothing. Name a new file.");
        }

        var partial = $"{path}.{Environment.ProcessId}.partial";
        var output = CreatePrivate(partial);
        try
        {
            var summary = await StoreBackup.WriteAsync(store, output, cancel);
            output.Flush(flushToDisk: true);
            output.Close();
            File.Move(partial, path);
            return summary;
        }
        finally
        {
            await output.DisposeAsync();
            File.Delete(partial);
        }
    }
}
