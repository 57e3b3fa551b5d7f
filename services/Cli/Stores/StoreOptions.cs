using System.CommandLine;
using System.Data.Common;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Storage;
using Microsoft.Extensions.Configuration;
using MongoDB.Driver;

namespace ForestCarbon.Cli.Stores;

/// <summary>How the commands that work on an installation's store find it, and how they fail. They need no running service.</summary>
internal static class StoreOptions
{
    /// <summary>Gives a command <c>--data</c>, and an action that has the store open.</summary>
    /// <param name="mayCreate">Otherwise a folder with no store is refused, because it is surely the wrong one.</param>
    public static Command OnStore(
        this Command command, Func<ParseResult, IDocumentStore, CancellationToken, Task> action, bool mayCreate = false)
    {
        var data = DataOption();
        command.Add(data);
        command.SetAction(async (parsed, cancel) =>
        {
            try
            {
                using var store = Open(parsed.GetValue(data), mayCreate);
                await store.CheckFormatAsync(cancel);
                await action(parsed, store, cancel);
                return ExitCode.Done;
            }
            catch (Exception fault) when (Explain(fault) is { } message)
            {
                parsed.InvocationConfiguration.Error.WriteLine(TerminalText.Safe(message));
                return ExitCode.Refused;
            }
        });
        return command;
    }

    public static Option<string> DataOption() => new("--data")
    {
        Description = "The folder of a SQLite store. Without it: ConnectionStrings__MongoDb if that is set, else ./forestcarbon-data.",
        HelpName = "DIR",
    };

    public static PlatformSettings SettingsOfEnvironment() => new(new ConfigurationBuilder().AddEnvironmentVariables().Build());

    public static InputRefusedException Refusal(string code, string message) => new(Problem.Error(code, message));

    /// <returns>Null for a fault that is not the store's or the user's.</returns>
    public static string? Explain(Exception fault) => fault switch
    {
        _ when StorageFaults.IsCorrupt(fault) => StorageFaults.CorruptAdvice,
        _ when StorageFaults.IsFull(fault) => $"{fault.Message} Make room on the disk, and try again.",
        InputRefusedException or NewerFormatException or IOException => fault.Message,

        // The driver's own message repeats the address, with its password.
        MongoConfigurationException => "Set ConnectionStrings__MongoDb to an address such as mongodb://host:27017/forestcarbon.",
        TimeoutException or MongoException => "MongoDB cannot be used. Check ConnectionStrings__MongoDb, and that it runs.",
        DbException or UnauthorizedAccessException => $"{fault.Message} Check the folder, and who may write to it.",
        _ => null,
    };

    /// <returns>Null for a fault that is not the store's or the user's.</returns>
    public static IReadOnlyList<Problem>? ProblemsOf(Exception fault) => (fault as InputRefusedException)?.Problems
        ?? (Explain(fault) is { } message ? [Problem.Error("unreadable_store", message)] : null);

    /// <summary>SQLite takes an empty file for a new store, which would then pass every check.</summary>
    public static bool HasSqliteStore(string folder) => new FileInfo(DocumentStores.SqliteFileIn(folder)) is { Exists: true, Length: > 0 };

    public static IDocumentStore Open(string? folder, bool mayCreate)
    {
        var settings = SettingsOfEnvironment();
        var mongo = folder is null ? settings.MongoDb : null;
        folder ??= settings.DataFolder;
        return mongo is not null || mayCreate || HasSqliteStore(folder)
            ? DocumentStores.Open(mongo, folder)
            : throw Refusal("no_store", $"There is no store in '{folder}'. Give the --data of 'serve', or set ConnectionStrings__MongoDb.");
    }
}
