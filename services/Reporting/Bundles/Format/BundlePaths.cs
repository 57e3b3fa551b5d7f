using System.Text;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Reporting.Bundles.Writing;

namespace ForestCarbon.Reporting.Bundles.Format;

/// <summary>Where each thing lies in a bundle. Bundles of format 1 are out in the world, so none of this may change.</summary>
internal static class BundlePaths
{
    public const string Bundle = "bundle.zip";
    public const string Manifest = "manifest.json";
    public const string Signature = "manifest.sig";
    public const string Sums = "SHA256SUMS";
    public const string Signer = "signer.pem";
    public const string Run = "run.json";
    public const string Method = "method.json";
    public const string Library = "library.json";
    public const string Species = "species.json";
    public const string Result = "result.json";
    public const string Headline = "headline.json";
    public const string Figures = "figures.csv";
    public const string Visits = "visits.csv";
    public const string Trees = "tree-carbon.csv";
    public const string Changes = "tree-change.csv";
    public const string Logs = "log-carbon.csv";

    private const int MostNameCharacters = 80;

    public static string Equation(string hash) => $"equations/{hash}.json";

    public static string Journal(string service) => $"journals/{service}.jsonl";

    /// <param name="time">An upload that was withdrawn can be accepted again, with another receipt. From 1.</param>
    public static string UploadFolder(string upload, int time = 1) => time == 1 ? $"uploads/{upload}" : $"uploads/{upload}-{time}";

    public static string Receipt(string folder) => $"{folder}/receipt.json";

    /// <summary>An upload's files, under names that are safe to unpack. The receipt keeps the names that they were sent with.</summary>
    public static IEnumerable<(UploadedFile File, string Path)> FilesOf(UploadReceipt receipt, string folder)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, file) in receipt.Files.Index())
        {
            var name = SafeName(file.Name);
            while (!taken.Add(name))
            {
                name = $"{index + 1}-{name}";
            }

            yield return (file, $"{folder}/files/{name}");
        }
    }

    /// <summary>The text of <c>SHA256SUMS</c>, as <c>sha256sum -c</c> reads it.</summary>
    public static byte[] SumsOf(IEnumerable<ListedFile> files) => Encoding.UTF8.GetBytes(
        string.Concat(files.OrderBy(file => file.Path, StringComparer.Ordinal).Select(file => $"{file.Sha256}  {file.Path}\n")));

    private static string SafeName(string name)
    {
        var plain = name.TakeLast(MostNameCharacters).Select(each => char.IsAsciiLetterOrDigit(each) || each is '.' or '-' ? each : '_');
        return string.Concat(plain).Trim('.') is { Length: > 0 } safe ? safe : "file";
    }
}
