using ForestCarbon.Contracts.Documents;
using ForestCarbon.Platform.Documents;

namespace ForestCarbon.Platform.Integrity;

/// <summary>What a document or a file belongs to.</summary>
/// <param name="Words">Such as "upload 3f2a".</param>
internal sealed record Owner(string Project, string Words, Mending Mending, string? Upload = null, string? Plot = null)
{
    public Reference Document<T>(DocumentKind<T> kind, string? hash, string what) => new(this, kind.Collection, hash, what);

    public Reference File(string? hash, string what) => new(this, BlobStore.ListCollection, hash, what);
}

/// <summary>One place where the store names something by its hash.</summary>
/// <param name="Hash">Null where a member names nothing.</param>
/// <param name="What">The subject of a sentence.</param>
internal sealed record Reference(Owner Owner, string Collection, string? Hash, string What)
{
    public string Key => $"{Owner.Project}/{Hash}";

    public Damage Is(string code, string collection, string key) => new(code, $"{What} of {Owner.Words} is {code}.", Owner.Mending)
    {
        Project = Owner.Project,
        Upload = Owner.Upload,
        Plot = Owner.Plot,
        Hash = Hash,
        Collection = collection,
        Key = key,
    };
}
