using Microsoft.Data.Sqlite;
using MongoDB.Driver;

namespace ForestCarbon.Platform.Storage;

/// <summary>Tells apart the faults of disks and stores that need different remedies.</summary>
public static class StorageFaults
{
    public const string CorruptAdvice = "The SQLite file is damaged, or is no ForestCarbon store. Stop the services and keep a copy of "
        + "its whole folder; 'forestcarbon backup' saves what can still be read. Then restore the newest sound backup into a new "
        + "folder, and send again what came after it.";

    private const int SqliteReadOnly = 8;
    private const int SqliteIoError = 10;
    private const int SqliteCorrupt = 11;
    private const int SqliteFull = 13;
    private const int SqliteNotADatabase = 26;
    private const int MongoOutOfDiskSpace = 14031;

    // On Unix an IOException's HResult is the errno.
    private const int NoSpace = 28;
    private const int ReadOnlyFileSystem = 30;
    private const int QuotaExceeded = 122;
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    public static bool IsCorrupt(Exception fault) => fault is SqliteException { SqliteErrorCode: SqliteCorrupt or SqliteNotADatabase };

    public static bool IsFull(Exception fault) => fault is DiskFullException
        or SqliteException { SqliteErrorCode: SqliteFull }
        or IOException { HResult: NoSpace or QuotaExceeded or WindowsDiskFull }
        or MongoCommandException { Code: MongoOutOfDiskSpace }
        or MongoWriteException { WriteError.Code: MongoOutOfDiskSpace };

    public static bool IsUnwritable(Exception fault) => fault is UnauthorizedAccessException
        or SqliteException { SqliteErrorCode: SqliteReadOnly or SqliteIoError }
        or IOException { HResult: ReadOnlyFileSystem };
}

/// <summary>A disk has too little room for a write to be begun.</summary>
public sealed class DiskFullException(string message) : IOException(message);
