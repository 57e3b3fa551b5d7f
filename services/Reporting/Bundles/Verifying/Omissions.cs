using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Reporting.Bundles.Format;

namespace ForestCarbon.Reporting.Bundles.Verifying;

/// <summary>Checks that a bundle may do without each file that its manifest says it leaves out.</summary>
internal sealed class Omissions(BundleManifest manifest, ProblemList problems)
{
    private const string Code = "wrongly_left_out";

    private readonly ILookup<string, LeftOutFile> byFolder = (manifest.LeftOut ?? []).ToLookup(file => file.Folder);
    private readonly HashSet<LeftOutFile> explained = [];
    private readonly HashSet<string> erased = [];

    public bool HasErasedUploads => erased.Count > 0;

    public bool IsErased(string upload, string folder)
    {
        var files = byFolder[folder].Where(file => file.Why == WhyLeftOut.UploadErased).ToList();
        explained.UnionWith(files);
        erased.UnionWith(files.Count > 0 ? [upload] : []);
        return files.Count > 0;
    }

    /// <summary>The files of an upload, and the entries of its zips, that are rightly left out.</summary>
    public HashSet<UploadedFile> UnreadIn(UploadReceipt receipt, string folder)
    {
        static UploadedFile AsSent(LeftOutFile file) => new(file.Name, file.Sha256, file.Bytes);

        bool MayBeUnread(LeftOutFile file) => file.Why == WhyLeftOut.NotReadInZip
            ? receipt.Files.Any(zip => IsEntryOf(zip, AsSent(file))) && !UnreadFiles.WasRead(receipt, file.Name)
            : receipt.Files.Contains(AsSent(file)) && UnreadFiles.MayBeUnread(receipt, AsSent(file));

        var files = byFolder[folder].Where(MayBeUnread).ToList();
        explained.UnionWith(files);
        return [.. files.Select(AsSent)];
    }

    public static bool IsEntryOf(UploadedFile zip, UploadedFile entry) =>
        UnreadEntries.IsZip(zip) && entry.Hash == zip.Hash && entry.Name.StartsWith($"{zip.Name}/", StringComparison.Ordinal);

    /// <param name="ledger">At the end of the bundle's journal.</param>
    public void CheckAgainst(LedgerOutline ledger)
    {
        foreach (var upload in erased.Where(ledger.Counts))
        {
            problems.Error(Code, BundlePaths.Manifest, $"It leaves out the upload {upload}, which the journal does not withdraw.");
        }

        foreach (var file in (manifest.LeftOut ?? []).Except(explained))
        {
            problems.Error(Code, BundlePaths.Manifest, $"It leaves out '{file.Name}', which no receipt shows to be unread.");
        }
    }
}
