using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Temporary;

namespace ForestCarbon.Reporting.Bundles.Writing;

/// <summary>Puts an upload's raw files into a bundle, without those that were not read.</summary>
/// <param name="open">Gives for each file a way to open a new seekable stream of its bytes.</param>
internal sealed class UploadFiles(UploadReceipt receipt, Func<UploadedFile, Func<Stream>> open, ReaderEdition newest)
{
    /// <param name="erased">The files that are gone, which were unread.</param>
    /// <exception cref="IOException">A file is not the one that the receipt names.</exception>
    public void AddTo(BundleWriter writer, string folder, IReadOnlySet<UploadedFile> erased)
    {
        var unread = UnreadFiles.In(receipt, open, newest, erased);
        foreach (var (file, path) in BundlePaths.FilesOf(receipt, folder))
        {
            if (unread.Contains(file))
            {
                writer.LeaveOut(folder, file, WhyLeftOut.NotRead);
            }
            else if (!UnreadEntries.IsZip(file) || !TryAddRepacked(writer, folder, file, path, unread))
            {
                using var content = open(file)();
                if (writer.Add(path, content.CopyTo).Sha256 != file.Hash)
                {
                    throw new IOException($"{file.Name} changed while it was being read.");
                }
            }
        }
    }

    private bool TryAddRepacked(BundleWriter writer, string folder, UploadedFile zip, string path, IReadOnlySet<UploadedFile> unread)
    {
        using var scratch = new ScratchFiles();
        var repacked = scratch.NewPath();
        var entries = UnreadEntries.Repack(receipt, zip, open, newest, unread, repacked);
        if (entries.Count == 0)
        {
            return false;
        }

        using var content = File.OpenRead(repacked);
        writer.Add(path, content.CopyTo);
        foreach (var entry in entries)
        {
            writer.LeaveOut(folder, entry, WhyLeftOut.NotReadInZip);
        }

        return true;
    }
}
