using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Disks;

/// <summary>The room on the disks that this process writes to. A reserve stays free, so that work under way can end.</summary>
public sealed class DiskRoom(PlatformSettings settings)
{
    // Its files, its rows and its visits are each stored.
    private const int StoredPerByteSent = 3;

    /// <summary>Asked first, since what a failed upload had stored would fill the disk and serve nobody.</summary>
    /// <exception cref="DiskFullException">The SQLite store's disk would go under its reserve.</exception>
    public void RequireForUpload(long bytes)
    {
        if (settings.MongoDb is null)
        {
            Require(settings.DataFolder, bytes * StoredPerByteSent);
        }
    }

    /// <summary>A file that SQLite holds open can outlive its folder's permissions, so the folder is tried too.</summary>
    internal void ProbeStore()
    {
        if (settings.MongoDb is null)
        {
            Probe(settings.DataFolder);
        }
    }

    internal void ProbeSpool() => Probe(Path.GetTempPath());

    private void Probe(string folder)
    {
        Require(folder, bytes: 0);
        using var file = File.Create(Path.Combine(folder, $".probe-{Guid.NewGuid():N}"), bufferSize: 1, FileOptions.DeleteOnClose);
        file.WriteByte(0);
    }

    private void Require(string folder, long bytes)
    {
        var free = new DriveInfo(Path.GetFullPath(folder)).AvailableFreeSpace;
        var needed = bytes + ((long)settings.FreeMegabytes << 20);
        if (free < needed)
        {
            throw new DiskFullException($"The disk of '{folder}' has {free >> 20} MB free, and needs {needed >> 20} MB.");
        }
    }
}
