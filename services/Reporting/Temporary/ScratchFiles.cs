namespace ForestCarbon.Reporting.Temporary;

/// <summary>A private temporary folder, for files that may be too large for memory. No name in it comes from a user.</summary>
internal sealed class ScratchFiles : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("forestcarbon-");
    private int count;

    /// <summary>An empty file that is deleted when its stream is closed.</summary>
    public static FileStream OpenSelfDeleting()
    {
        var file = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 1 << 16, FileOptions.DeleteOnClose);
        File.Delete(file.Name);
        return file;
    }

    public FileStream Create() => File.Create(NewPath());

    public string NewPath() => Path.Combine(folder.FullName, $"{count++}");

    public void Dispose() => folder.Delete(recursive: true);
}
