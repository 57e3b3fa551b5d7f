using System.Runtime.Versioning;
using ForestCarbon.Platform.Storage;
using ForestCarbon.Services.Tests.Audit;

namespace ForestCarbon.Services.Tests.Privacy;

[UnsupportedOSPlatform("windows")]
public sealed class OwnerOnlyTests
{
    private const UnixFileMode Others = UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode OfFile = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    [Fact]
    public async Task A_new_store_an_old_one_and_a_backup_are_closed_to_others()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no file modes.");
        using var scratch = new ScratchFolder();
        var folder = scratch["store"];
        void AssertClosed()
        {
            Assert.Equal(OfFile | UnixFileMode.UserExecute, File.GetUnixFileMode(folder));
            Assert.Equal([OfFile, OfFile, OfFile], Directory.GetFiles(folder).Select(File.GetUnixFileMode));
        }

        using var store = DocumentStores.Open(mongoConnection: null, folder);
        await store.CheckFormatAsync(default);
        AssertClosed();

        foreach (var path in Directory.GetFiles(folder).Append(folder))
        {
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) | Others);
        }

        Assert.Equal(0, (await Printed.ByAsync("backup", scratch["backup.gz"], "--data", folder)).Exit);
        AssertClosed();
        Assert.Equal(OfFile, File.GetUnixFileMode(scratch["backup.gz"]));
    }

    [Fact]
    public void A_folder_that_holds_other_things_keeps_its_mode()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no file modes.");
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch["notes.txt"], "Not the store's");
        File.SetUnixFileMode(scratch[""], OfFile | UnixFileMode.UserExecute | Others);

        using var store = DocumentStores.Open(mongoConnection: null, scratch[""]);

        Assert.True(File.GetUnixFileMode(scratch[""]).HasFlag(Others));
        Assert.Equal(OfFile, File.GetUnixFileMode(DocumentStores.SqliteFileIn(scratch[""])));
    }
}
