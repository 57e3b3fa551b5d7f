using System.Text.Json;
using System.Text.RegularExpressions;

namespace ForestCarbon.Architecture.Tests;

/// <summary>If one of these fails, run tools/notices/notices.py.</summary>
public sealed partial class NoticeTests
{
    private static readonly string Notices = Read("THIRD-PARTY-NOTICES.txt");

    [Fact]
    public void Every_package_that_the_tool_restores_has_a_notice()
    {
        using var assets = JsonDocument.Parse(Read("artifacts/obj/ForestCarbon.Cli/project.assets.json"));
        var packages = assets.RootElement.GetProperty("libraries").EnumerateObject()
            .Where(library => library.Value.GetProperty("type").ValueEquals("package"))
            .Select(library => library.Name.Replace('/', ' '))
            .ToList();

        Assert.Contains(packages, package => package.StartsWith("SQLitePCLRaw.lib.e_sqlite3 ", StringComparison.Ordinal));
        Assert.All(packages, package => Assert.Contains($"* {package} (", Notices));
    }

    [Fact]
    public void Every_vendored_script_has_a_notice()
    {
        const string Vendor = "services/Reporting/wwwroot/vendor";
        var rows = VendorRow().Matches(Read($"{Vendor}/README.md"));

        var folders = Directory.GetDirectories(Repository.PathOf(Vendor)).Select(Path.GetFileName);
        Assert.Equal(folders.Order(), rows.Select(row => row.Groups["folder"].Value).Order());
        Assert.All(rows, row => Assert.Contains($"* {row.Groups["package"]} {row.Groups["version"]} (", Notices));
    }

    [Fact]
    public void Every_shipped_data_table_has_a_notice()
    {
        var tables = Directory.GetDirectories(Repository.PathOf("shared/Forestry/Equations/Library/Data"))
            .SelectMany(Directory.GetFileSystemEntries, (edition, table) => $"{Path.GetFileName(edition)}/{Path.GetFileName(table)}")
            .ToList();

        Assert.NotEmpty(tables);
        Assert.All(tables, table => Assert.Contains(table, Notices));
    }

    [Fact]
    public void Every_licence_is_permissive()
    {
        var permissive = File.ReadAllLines(Repository.PathOf("tools/notices/permissive.txt"));
        var entries = Entry().Matches(Notices[..Notices.IndexOf("= Text 1 =", StringComparison.Ordinal)]);

        Assert.NotEmpty(entries);
        Assert.All(entries, entry => Assert.Contains(entry.Groups["licence"].Value.Split(" OR "), permissive.Contains));
    }

    private static string Read(string path) => File.ReadAllText(Repository.PathOf(path)).ReplaceLineEndings("\n");

    [GeneratedRegex(@"^\| `(?<folder>[^`]+)` \| `(?<package>[^`]+)`[^|]*\| (?<version>\S+) \|", RegexOptions.Multiline)]
    private static partial Regex VendorRow();

    [GeneratedRegex(@"^\* .+ \((?<licence>[^)]+)\)$", RegexOptions.Multiline)]
    private static partial Regex Entry();
}
