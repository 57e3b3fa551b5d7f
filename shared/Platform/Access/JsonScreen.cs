using System.Text.Json;
using System.Text.Json.Nodes;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Platform.Access;

/// <summary>Takes out of any JSON answer what many routes share: problems' words, files' names, and hashes of hidden content.</summary>
internal static class JsonScreen
{
    // Whoever knows all of a document but one position can try every position against its hash.
    private static readonly string[] Hashes = ["upload", "result"];

    public static void Apply(JsonNode? node)
    {
        if (node is JsonObject members)
        {
            ApplyTo(members);
        }

        foreach (var child in node as JsonArray ?? (node as JsonObject)?.Select(member => member.Value) ?? [])
        {
            Apply(child);
        }
    }

    private static void ApplyTo(JsonObject members)
    {
        bool HasText(string name) => members[name]?.GetValueKind() == JsonValueKind.String;

        if (HasText("severity") && HasText("code") && HasText("message"))
        {
            var unquoted = ViewerScreen.Unquoted(members.Deserialize<Problem>(ForestJson.Options)!);
            members["message"] = unquoted.Message;
            members["column"] = unquoted.Column;
        }

        if (HasText("file"))
        {
            members["file"] = ViewerScreen.SomeFile;
        }

        foreach (var name in Hashes.Where(HasText))
        {
            members[name] = null;
        }

        if (HasText("plot") && HasText("hash"))
        {
            members["hash"] = null;
        }

        // The account of changed areas quotes the strata's other columns.
        if (HasText("kind") && (string?)members["kind"] == "areas" && members["details"] is JsonArray details)
        {
            details.Clear();
        }
    }
}
