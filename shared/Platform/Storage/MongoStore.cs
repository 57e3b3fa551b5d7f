using MongoDB.Bson;
using MongoDB.Driver;

namespace ForestCarbon.Platform.Storage;

/// <summary>Documents are <c>{ _id, format, revision, body }</c>, with a JSON body as real BSON that an operator can query.</summary>
internal sealed class MongoStore : IDocumentStore
{
    private const string DefaultDatabase = "forestcarbon";
    private const int KeysPerQuery = 1000;

    private static readonly FilterDefinitionBuilder<BsonDocument> Filter = Builders<BsonDocument>.Filter;

    private readonly MongoClient client;
    private readonly IMongoDatabase database;

    public MongoStore(string connectionString)
    {
        var url = MongoUrl.Create(connectionString);
        var settings = MongoClientSettings.FromUrl(url);

        // Whatever the address says: a 202 must survive a failover, and nothing may build on a write that could be rolled back.
        settings.WriteConcern = WriteConcern.WMajority.With(journal: true);
        settings.ReadConcern = ReadConcern.Majority;
        settings.ReadPreference = ReadPreference.Primary;

        // Long enough for most elections, and short enough that a client hears 503 before it gives up.
        if (!connectionString.Contains("serverSelectionTimeout", StringComparison.OrdinalIgnoreCase))
        {
            settings.ServerSelectionTimeout = TimeSpan.FromSeconds(15);
        }

        client = new MongoClient(settings);
        database = client.GetDatabase(url.DatabaseName ?? DefaultDatabase);
    }

    public async Task<bool> InsertAsync(string collection, StoredDocument document, CancellationToken cancel)
    {
        try
        {
            await In(collection).InsertOneAsync(ToBson(document), options: null, cancel);
            return true;
        }
        catch (MongoWriteException fault) when (fault.WriteConcernError is null && IsTakenKey(fault.WriteError))
        {
            return false;
        }
    }

    public async Task InsertManyAsync(string collection, IReadOnlyList<StoredDocument> documents, CancellationToken cancel)
    {
        if (documents.Count == 0)
        {
            return;
        }

        try
        {
            await In(collection).InsertManyAsync(documents.Select(ToBson), new InsertManyOptions { IsOrdered = false }, cancel);
        }
        catch (MongoBulkWriteException fault) when (fault.WriteConcernError is null && fault.WriteErrors.All(IsTakenKey))
        {
            // An unordered insert has gone on past each taken key.
        }
    }

    public async Task<StoredDocument?> GetAsync(string collection, string key, CancellationToken cancel) =>
        await In(collection).Find(Filter.Eq("_id", key)).FirstOrDefaultAsync(cancel) is { } found ? FromBson(found) : null;

    public async Task<IReadOnlyList<StoredDocument>> GetManyAsync(string collection, IReadOnlyList<string> keys, CancellationToken cancel)
    {
        List<StoredDocument> found = [];
        foreach (var batch in keys.Distinct().Chunk(KeysPerQuery))
        {
            await In(collection).Find(Filter.In("_id", batch)).ForEachAsync(document => found.Add(FromBson(document)), cancel);
        }

        return found;
    }

    public async Task<IReadOnlyList<StoredDocument>> ScanAsync(string collection, KeyRange range, int limit, CancellationToken cancel)
    {
        var inRange = Filter.Gt("_id", range.After) & Filter.Lt("_id", range.Before);
        var found = await In(collection).Find(inRange).Sort(new BsonDocument("_id", 1)).Limit(limit).ToListAsync(cancel);
        return [.. found.Select(FromBson)];
    }

    public async Task<IReadOnlyList<string>> ScanKeysAsync(string collection, KeyRange range, int limit, CancellationToken cancel)
    {
        var inRange = Filter.Gt("_id", range.After) & Filter.Lt("_id", range.Before);
        var byKey = new BsonDocument("_id", 1);
        var found = await In(collection).Find(inRange).Sort(byKey).Limit(limit).Project(byKey).ToListAsync(cancel);
        return [.. found.Select(document => document["_id"].AsString)];
    }

    public async Task<bool> SwapAsync(string collection, StoredDocument document, CancellationToken cancel)
    {
        var expected = Filter.Eq("_id", document.Key) & Filter.Eq("revision", document.Revision - 1);
        return (await In(collection).ReplaceOneAsync(expected, ToBson(document), new ReplaceOptions(), cancel)).MatchedCount == 1;
    }

    public async Task DeleteAsync(string collection, IReadOnlyList<string> keys, CancellationToken cancel)
    {
        foreach (var batch in keys.Chunk(KeysPerQuery))
        {
            await In(collection).DeleteManyAsync(Filter.In("_id", batch), cancel);
        }
    }

    public async Task<long> MeasureBytesAsync(CancellationToken cancel)
    {
        var sizes = await database.RunCommandAsync<BsonDocument>(new BsonDocument("dbStats", 1), readPreference: null, cancel);
        return sizes.GetValue("storageSize", 0).ToInt64() + sizes.GetValue("indexSize", 0).ToInt64();
    }

    public async Task<IReadOnlyList<string>> ListCollectionsAsync(CancellationToken cancel)
    {
        using var cursor = await database.ListCollectionNamesAsync(options: null, cancel);
        var names = await cursor.ToListAsync(cancel);
        return [.. names.Where(name => !name.StartsWith("system.", StringComparison.Ordinal)).Order(StringComparer.Ordinal)];
    }

    public void Dispose() => client.Dispose();

    private static bool IsTakenKey(WriteError? error) => error?.Category == ServerErrorCategory.DuplicateKey;

    private static BsonDocument ToBson(StoredDocument document) => new()
    {
        ["_id"] = document.Key,
        ["format"] = document.Format,
        ["revision"] = document.Revision,
        ["body"] = document.IsJson ? BsonJson.ToBson(document.Body) : new BsonBinaryData(document.Body),
    };

    private static StoredDocument FromBson(BsonDocument document)
    {
        var body = document["body"];
        var bytes = body.IsBsonBinaryData ? body.AsByteArray : BsonJson.ToJson(body);
        return new StoredDocument(document["_id"].AsString, document["format"].ToInt32(), bytes, !body.IsBsonBinaryData)
        {
            Revision = document["revision"].ToInt64(),
        };
    }

    private IMongoCollection<BsonDocument> In(string collection) => database.GetCollection<BsonDocument>(collection);
}
