using System.Text.Json;
using System.Text.Json.Nodes;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Estimation.Methods;

/// <summary>Changes only the keys that it names, so a page cannot lose what it does not show. A null brings the default back.</summary>
internal static class MethodPatch
{
    private const string Name = "request";

    /// <exception cref="InputRefusedException">With every fault of the method that would result.</exception>
    public static Method Apply(Method method, byte[] patch)
    {
        var keys = JsonSerializer.SerializeToNode(method, ForestJson.Options)!.AsObject();
        foreach (var (key, value) in UserJson.Read<Dictionary<string, JsonNode?>>(patch, Name, "bad_method"))
        {
            // A misspelt key stays in even with a null, so that the reader refuses it.
            if (value is not null || !keys.Remove(key))
            {
                keys[key] = value;
            }
        }

        return MethodFile.Read(JsonSerializer.SerializeToUtf8Bytes(keys, ForestJson.Options), Name);
    }
}
