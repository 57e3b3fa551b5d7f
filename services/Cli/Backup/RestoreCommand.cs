using System.CommandLine;
using ForestCarbon.Cli.Stores;
using ForestCarbon.Platform.Backups;

namespace ForestCarbon.Cli.Backup;

internal static class RestoreCommand
{
    private const string Description = """
        Fill a new, empty store from a backup. Start the services afterwards.

        A backup of SQLite can be restored to MongoDB, and the other way. If a restore is cut off, run it again.
        The new store is then checked as by 'check', and the exit code is 1 if it is damaged.
        """;

    public static Command Create()
    {
        var file = new Argument<string>("file") { Description = "A file that 'backup' wrote, or - for standard input." };
        var command = new Command("restore", Description) { file };
        return command.OnStore(
            async (parsed, store, cancel) =>
            {
                await using var backup = await OpenAsync(parsed.GetValue(file)!, cancel);
                var summary = await Restore.IntoAsync(store, backup, cancel);
                parsed.InvocationConfiguration.Output.WriteLine($"Restored {BackupCommand.Describe(summary)}.");
                var outcome = "The backup was made of a damaged store. All that it holds is restored, and the services can start.";
                await StoreVerdict.RequireIntactAsync(store, parsed.InvocationConfiguration.Error, outcome, cancel);
            },
            mayCreate: true);
    }

    public static async Task<FileStream> OpenAsync(string path, CancellationToken cancel)
    {
        await using var pipe = path == BackupCommand.Pipe ? Console.OpenStandardInput() : File.OpenRead(path);
        if (pipe is FileStream { CanSeek: true })
        {
            return File.OpenRead(path);
        }

        var copy = BackupCommand.CreatePrivate(Path.Combine(Path.GetTempPath(), Path.GetRandomFileName()), FileOptions.DeleteOnClose);
        await pipe.CopyToAsync(copy, cancel);
        copy.Position = 0;
        return copy;
    }
}
