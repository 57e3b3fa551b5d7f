using ForestCarbon.Reporting.Exports.Sources;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>How a reader can have the report checked, and what to compare the result with.</summary>
internal static class VerifyingMarkup
{
    private const string Recomputing = "Ask for this report's bundle, which holds the raw field files, the equations and the method. "
        + "With no server or network, the ForestCarbon program's verify command recomputes every figure from it.";

    private const string Signed = "It must name the report and the key below. Get the key from the publisher by another way too: "
        + "the signature covers the bundle, and not this document.";

    private const string Unsigned = "It must name the report below. A draft's bundle is not signed, so it does not show who made it.";

    public static Chapter? Of(string? reportId, Cover cover)
    {
        (string Name, string? Hash)[] hashes =
        [
            ("Report", reportId),
            ("Signing key", cover.Publication?.KeyFingerprint),
            ("Bundle, SHA-256", cover.Publication?.BundleHash),
            ("Supersedes", cover.Publication?.Supersedes),
            ("Superseded by", cover.Publication?.SupersededBy),
        ];
        var facts = hashes.Where(each => each.Hash is not null).Select(each => (each.Name, Markup.Of($"<code>{each.Hash}</code>")));
        var body = Markup.Of($"""
            <p class="opening">{Recomputing} {(cover.Publication is null ? Unsigned : Signed)}</p>
            {Markup.Facts(facts)}
            """);
        return reportId is null ? null : new Chapter("verifying", "How to verify this report", body);
    }
}
