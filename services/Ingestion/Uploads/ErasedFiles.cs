using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Uploads;

internal static class ErasedFiles
{
    /// <summary>A file is gone from the moment that its erasure is committed, even if a crash has put off the deleting.</summary>
    public static async Task RefuseIfGoneAsync(this ErasureLog erasures, string project, string hash, CancellationToken cancel)
    {
        if ((await erasures.ReadAsync(project, cancel)).OfFile(hash) is { } erasure)
        {
            throw new ErasedException(erasure.Entry.Sequence);
        }
    }

    /// <summary>A script that sends its whole folder every night must not bring an erased file back.</summary>
    public static async Task RefuseErasedAsync(
        this ErasureLog erasures, string project, IEnumerable<UploadedFile> files, CancellationToken cancel)
    {
        var book = await erasures.ReadAsync(project, cancel);
        if (files.FirstOrDefault(file => book.OfFile(file.Hash) is not null) is { } erased)
        {
            throw ApiException.Conflict($"'{erased.Name}' was erased from this project, and is not taken again. Send the rest without it.");
        }
    }
}
