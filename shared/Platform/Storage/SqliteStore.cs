using Microsoft.Data.Sqlite;

namespace ForestCarbon.Platform.Storage;

/// <summary>One SQLite file, which several processes on one host may share.</summary>
internal sealed class SqliteStore : IDocumentStore
{
    private const string Select = "SELECT key, format, body, is_json, revision FROM documents WHERE collection = $collection";
    private const string InRange = "AND key > $after AND key < $before ORDER BY key LIMIT $limit";
    private const string Insert = "INSERT OR IGNORE INTO documents VALUES ($collection, $key, $format, $revision, $is_json, $body)";
    private const string Delete = "DELETE FROM documents WHERE collection = $collection AND key = $key";
    private const string Swap = """
        UPDATE documents SET format = $format, revision = $revision, is_json = $is_json, body = $body
        WHERE collection = $collection AND key = $key AND revision = $revision - 1
        """;

    // FULL syncs the log at every commit, so that a 202 survives a power cut.
    private const string Setup = """
        PRAGMA busy_timeout = 30000;
        PRAGMA page_size = 8192;
        PRAGMA journal_mode = WAL;
        PRAGMA synchronous = FULL;
        PRAGMA secure_delete = FAST;
        PRAGMA journal_size_limit = 8388608;
        CREATE TABLE IF NOT EXISTS documents (
            collection TEXT NOT NULL, key TEXT NOT NULL, format INTEGER NOT NULL, revision INTEGER NOT NULL,
            is_json INTEGER NOT NULL, body BLOB NOT NULL, PRIMARY KEY (collection, key));
        """;

    private readonly string connectionString;
    private readonly SqliteConnection writer;

    // SQLite has one writer at a time. Queueing here is fairer than its own sleep-and-retry, and holds no thread.
    private readonly SemaphoreSlim writeTurn = new(1);

    public SqliteStore(string folder)
    {
        var file = DocumentStores.SqliteFileIn(Directory.CreateDirectory(folder).FullName);
        connectionString = new SqliteConnectionStringBuilder { DataSource = file, DefaultTimeout = 60 }.ToString();
        writer = new SqliteConnection(connectionString + ";Pooling=False");
        writer.Open();
        OwnerOnly.Close(file);
        using var setup = new SqliteCommand(Setup, writer);
        setup.ExecuteNonQuery();
    }

    public async Task<bool> InsertAsync(string collection, StoredDocument document, CancellationToken cancel) =>
        await WriteAsync(Insert, collection, [document], Bind, cancel) == 1;

    public Task InsertManyAsync(string collection, IReadOnlyList<StoredDocument> documents, CancellationToken cancel) =>
        documents.Count == 0 ? Task.CompletedTask : WriteAsync(Insert, collection, documents, Bind, cancel);

    public async Task<bool> SwapAsync(string collection, StoredDocument document, CancellationToken cancel) =>
        await WriteAsync(Swap, collection, [document], Bind, cancel) == 1;

    public Task DeleteAsync(string collection, IReadOnlyList<string> keys, CancellationToken cancel) => keys.Count == 0
        ? Task.CompletedTask
        : WriteAsync(Delete, collection, keys, (parameters, key) => parameters.AddWithValue("$key", key), cancel);

    public async Task<StoredDocument?> GetAsync(string collection, string key, CancellationToken cancel) =>
        (await GetManyAsync(collection, [key], cancel)).SingleOrDefault();

    public Task<IReadOnlyList<StoredDocument>> GetManyAsync(string collection, IReadOnlyList<string> keys, CancellationToken cancel)
    {
        using var connection = OpenReader();
        using var command = new SqliteCommand($"{Select} AND key = $key", connection);
        command.Parameters.AddWithValue("$collection", collection);
        var keyParameter = command.Parameters.Add("$key", SqliteType.Text);
        List<StoredDocument> found = [];
        foreach (var key in keys.Distinct())
        {
            cancel.ThrowIfCancellationRequested();
            keyParameter.Value = key;
            found.AddRange(ReadRows(command));
        }

        return Task.FromResult<IReadOnlyList<StoredDocument>>(found);
    }

    public Task<IReadOnlyList<StoredDocument>> ScanAsync(string collection, KeyRange range, int limit, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        using var connection = OpenReader();
        using var command = Scan(Select, connection, collection, range, limit);
        return Task.FromResult<IReadOnlyList<StoredDocument>>([.. ReadRows(command)]);
    }

    public Task<IReadOnlyList<string>> ScanKeysAsync(string collection, KeyRange range, int limit, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        using var connection = OpenReader();
        using var command = Scan("SELECT key FROM documents WHERE collection = $collection", connection, collection, range, limit);
        return Task.FromResult<IReadOnlyList<string>>(ReadTexts(command));
    }

    public Task<long> MeasureBytesAsync(CancellationToken cancel)
    {
        FileInfo[] files = [new(writer.DataSource), new($"{writer.DataSource}-wal")];
        return Task.FromResult(files.Where(file => file.Exists).Sum(file => file.Length));
    }

    public Task<IReadOnlyList<string>> ListCollectionsAsync(CancellationToken cancel)
    {
        using var connection = OpenReader();
        using var command = new SqliteCommand("SELECT DISTINCT collection FROM documents ORDER BY collection", connection);
        return Task.FromResult<IReadOnlyList<string>>(ReadTexts(command));
    }

    public async Task ScrubAsync(CancellationToken cancel)
    {
        await writeTurn.WaitAsync(cancel);
        try
        {
            // Rows leave copies behind when they move between pages, which secure_delete misses. Only a rewrite removes those.
            using var vacuum = new SqliteCommand("VACUUM", writer);
            vacuum.ExecuteNonQuery();
            using var checkpoint = new SqliteCommand("PRAGMA wal_checkpoint(TRUNCATE)", writer);
            if (checkpoint.ExecuteScalar() is not 0L)
            {
                throw new TimeoutException("A long reader keeps erased bytes in the store's log.");
            }
        }
        finally
        {
            writeTurn.Release();
        }
    }

    /// <summary>The first column of a query.</summary>
    public List<string> ReadTexts(string sql)
    {
        using var connection = OpenReader();
        using var command = new SqliteCommand(sql, connection);
        return ReadTexts(command);
    }

    /// <summary>Every row, for when the index is damaged.</summary>
    public IEnumerable<(string Collection, StoredDocument Document)> ReadUnindexed()
    {
        using var connection = OpenReader();
        using var command = new SqliteCommand("SELECT key, format, body, is_json, revision, collection FROM documents", connection);
        using var rows = command.ExecuteReader();
        while (rows.Read())
        {
            yield return (rows.GetString(5), DocumentIn(rows));
        }
    }

    public void Dispose()
    {
        using var pooled = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(pooled);
        writer.Dispose();
        writeTurn.Dispose();
    }

    private static SqliteCommand Scan(string select, SqliteConnection connection, string collection, KeyRange range, int limit)
    {
        var command = new SqliteCommand($"{select} {InRange}", connection);
        command.Parameters.AddWithValue("$collection", collection);
        command.Parameters.AddWithValue("$after", range.After);
        command.Parameters.AddWithValue("$before", range.Before);
        command.Parameters.AddWithValue("$limit", limit);
        return command;
    }

    private static List<string> ReadTexts(SqliteCommand command)
    {
        using var rows = command.ExecuteReader();
        List<string> texts = [];
        while (rows.Read())
        {
            texts.Add(rows.GetString(0));
        }

        return texts;
    }

    private static IEnumerable<StoredDocument> ReadRows(SqliteCommand command)
    {
        using var rows = command.ExecuteReader();
        while (rows.Read())
        {
            yield return DocumentIn(rows);
        }
    }

    private static StoredDocument DocumentIn(SqliteDataReader row) =>
        new(row.GetString(0), row.GetInt32(1), (byte[])row.GetValue(2), row.GetBoolean(3)) { Revision = row.GetInt64(4) };

    private static void Bind(SqliteParameterCollection parameters, StoredDocument document)
    {
        parameters.AddWithValue("$key", document.Key);
        parameters.AddWithValue("$format", document.Format);
        parameters.AddWithValue("$revision", document.Revision);
        parameters.AddWithValue("$is_json", document.IsJson);
        parameters.AddWithValue("$body", document.Body);
    }

    private SqliteConnection OpenReader()
    {
        var connection = new SqliteConnection(connectionString);
        connection.Open();
        return connection;
    }

    private async Task<int> WriteAsync<T>(
        string sql, string collection, IReadOnlyList<T> items, Action<SqliteParameterCollection, T> bind, CancellationToken cancel)
    {
        await writeTurn.WaitAsync(cancel);
        try
        {
            using var transaction = writer.BeginTransaction();
            using var command = new SqliteCommand(sql, writer, transaction);
            var changed = 0;
            foreach (var item in items)
            {
                command.Parameters.Clear();
                command.Parameters.AddWithValue("$collection", collection);
                bind(command.Parameters, item);
                changed += command.ExecuteNonQuery();
            }

            transaction.Commit();
            return changed;
        }
        finally
        {
            writeTurn.Release();
        }
    }
}
