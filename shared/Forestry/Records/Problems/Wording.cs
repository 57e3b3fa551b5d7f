using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ForestCarbon.Forestry.Problems;

/// <summary>Small turns of phrase that messages share.</summary>
public static class Wording
{
    private const int MostNames = 5;

    public static string Count(int count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The first few names, and how many more there are.</summary>
    public static string Some(IReadOnlyCollection<string> names)
    {
        var listed = string.Join(", ", names.Take(MostNames));
        return names.Count > MostNames ? FormattableString.Invariant($"{listed} and {names.Count - MostNames:N0} more") : listed;
    }

    /// <summary>A pool, quantity or route as results spell it.</summary>
    public static string Word<T>(T value)
        where T : struct, Enum => NameInJson(typeof(T).GetField(value.ToString()) ?? throw new ArgumentOutOfRangeException(nameof(value)));

    // As the serializer spells it. Asking that would make every command wait for it to start.
    private static string NameInJson(FieldInfo member) =>
        member.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name ?? JsonNamingPolicy.SnakeCaseLower.ConvertName(member.Name);
}
