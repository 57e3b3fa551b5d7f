using System.Net;

namespace ForestCarbon.Ingestion.Tablets;

/// <summary>The server's address as a set-up code would give it to a tablet.</summary>
/// <param name="IsLoopback">On a tablet it would mean the tablet itself.</param>
/// <param name="IsConfigured">It is the public address of the settings, and not that of the request.</param>
internal sealed record TabletAddress(string Address, bool IsLoopback, bool IsEncrypted, bool IsConfigured)
{
    public static TabletAddress Of(HttpRequest request, bool isConfigured) =>
        new($"{request.Scheme}://{request.Host}", MeansItself(request.Host.Host), request.IsHttps, isConfigured);

    private static bool MeansItself(string host) => IPAddress.TryParse(host, out var address)
        ? IPAddress.IsLoopback(address) || address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any)
        : $".{host.TrimEnd('.')}".EndsWith(".localhost", StringComparison.OrdinalIgnoreCase);
}
