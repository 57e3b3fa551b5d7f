using ForestCarbon.Forestry.Problems;
using Microsoft.Extensions.Configuration;

namespace ForestCarbon.Platform.Settings;

/// <summary>The settings that every service has. A class and not a record, so that nothing prints its secrets.</summary>
public sealed class PlatformSettings(IConfiguration configuration)
{
    /// <summary>The key that may do everything. It is never stored.</summary>
    public string? AdminKey { get; } = Text(configuration, "ForestCarbon:AdminKey");

    public string DataFolder { get; } = Text(configuration, "ForestCarbon:Data") ?? "forestcarbon-data";

    /// <summary>Null means SQLite in <see cref="DataFolder"/>.</summary>
    public string? MongoDb { get; } = Text(configuration, "ConnectionStrings:MongoDb");

    /// <summary>Null means a bus inside the process.</summary>
    public Uri? RabbitMq { get; } = Text(configuration, "ConnectionStrings:RabbitMq") is { } text ? BrokerAt(text) : null;

    /// <summary>How often consumers read the journals without being told to.</summary>
    public int CatchUpSeconds { get; } = Count(configuration, "ForestCarbon:CatchUpSeconds", 5);

    /// <summary>How much stored JSON is kept in memory as objects, which take about twice that.</summary>
    public int CacheMegabytes { get; } = Count(configuration, "ForestCarbon:CacheMegabytes", 512);

    /// <summary>How much the store keeps of what can be remade. Zero keeps nothing for long.</summary>
    public long StoredCacheBytes { get; } = Text(configuration, "ForestCarbon:StoredCacheMegabytes") switch
    {
        null => 512L << 20,
        var text when int.TryParse(text, out var megabytes) && megabytes >= 0 => (long)megabytes << 20,
        _ => throw Refusal("ForestCarbon:StoredCacheMegabytes", "a whole number from 0"),
    };

    /// <summary>The size of the store's volume, which only the alert on a filling store needs.</summary>
    public long StoreCapacityBytes { get; } = (long)Count(configuration, "ForestCarbon:StoreGigabytes", 50) << 30;

    /// <summary>With less than this free on the store's disk or the temporary folder's, a service is not ready.</summary>
    public int FreeMegabytes { get; } = Count(configuration, "ForestCarbon:FreeMegabytes", 32);

    /// <summary>The address that people and tablets use. Null means whatever each request says.</summary>
    public Uri? PublicUrl { get; } = Text(configuration, "ForestCarbon:PublicUrl") is { } text ? SiteAt(text) : null;

    /// <summary>Only the gateway can reach the service, so its word on the client's address and scheme holds.</summary>
    public bool BehindGateway { get; } = Text(configuration, "ForestCarbon:BehindGateway")?.ToUpperInvariant() switch
    {
        null or "FALSE" => false,
        "TRUE" => true,
        _ => throw Refusal("ForestCarbon:BehindGateway", "true or false"),
    };

    /// <summary>Reads a setting that is a whole number from 1.</summary>
    public static int Count(IConfiguration configuration, string key, int unset) => Text(configuration, key) switch
    {
        null => unset,
        var text when int.TryParse(text, out var count) && count is >= 1 and <= 1_000_000 => count,
        _ => throw Refusal(key, "a whole number from 1 to 1000000"),
    };

    private static string? Text(IConfiguration configuration, string key) =>
        configuration[key]?.Trim() is { Length: > 0 } text ? text : null;

    private static Uri BrokerAt(string text) => Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "amqp" or "amqps"
        ? uri
        : throw Refusal("ConnectionStrings:RabbitMq", "an address such as amqp://user:password@host:5672/");

    private static Uri SiteAt(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", PathAndQuery: "/" }
            ? uri
            : throw Refusal("ForestCarbon:PublicUrl", "an address with no path, such as https://carbon.example.org");

    private static InputRefusedException Refusal(string key, string rule) =>
        new(Problem.Error("bad_setting", $"Set {key.Replace(":", "__")} to {rule}."));
}
