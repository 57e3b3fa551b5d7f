using ForestCarbon.Platform.Storage;
using static ForestCarbon.Services.Tests.Mishaps.Damaging;

namespace ForestCarbon.Services.Tests.Mishaps;

public sealed class CorruptFileTests
{
    private const int PageBytes = 8192;

    [Theory]
    [InlineData("check")]
    [InlineData("journals")]
    [InlineData("backup", "-")]
    [InlineData("restore", "-")]
    [InlineData("keys", "list")]
    [InlineData("failures", "list")]
    [InlineData("serve", "ingestion")]
    public async Task Every_command_gives_the_same_advice_on_a_file_that_sqlite_cannot_open(params string[] command)
    {
        using var scratch = new ScratchFolder();
        var folder = Directory.CreateDirectory(scratch["data"]).FullName;
        await File.WriteAllTextAsync(DocumentStores.SqliteFileIn(folder), new string('x', PageBytes));

        var (exit, _, error) = await RunAsync(folder, command);

        Assert.Equal(1, exit);
        Assert.Contains("restore the newest sound backup into a new folder", error);
        Assert.DoesNotContain("who may write", error);
    }

    [Theory]
    [InlineData(0x0D, 350, 399)]
    [InlineData(0x0A, 400, 400)]
    public async Task A_backup_saves_what_lies_around_a_ruined_page_of_the_table_or_the_index(byte pageKind, int least, int most)
    {
        using var scratch = new ScratchFolder();
        var folder = scratch["data"];
        using (var store = DocumentStores.Open(null, folder))
        {
            await store.CheckFormatAsync(default);
            var notes = Enumerable.Range(0, 400).Select(index => new StoredDocument($"_/{index:D100}", 1, new byte[200], IsJson: false));
            await store.InsertManyAsync("notes", [.. notes], default);
        }

        var bytes = await File.ReadAllBytesAsync(DocumentStores.SqliteFileIn(folder));
        var leaves = Enumerable.Range(1, (bytes.Length / PageBytes) - 1).Where(page => bytes[page * PageBytes] == pageKind).ToList();
        Array.Fill<byte>(bytes, 0xFF, leaves[leaves.Count / 2] * PageBytes, PageBytes);
        await File.WriteAllBytesAsync(DocumentStores.SqliteFileIn(folder), bytes);

        var (exit, _, error) = await RunAsync(folder, "backup", scratch["night.backup"]);

        Assert.Equal(1, exit);
        Assert.Contains("The SQLite file is damaged", error);
        await RunAsync(scratch["restored"], "restore", scratch["night.backup"]);
        using var restored = DocumentStores.Open(null, scratch["restored"]);
        Assert.InRange((await restored.KeysAsync("notes")).Count, least, most);
    }
}
