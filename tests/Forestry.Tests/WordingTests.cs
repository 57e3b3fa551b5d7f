using System.Text.Json;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Forestry.Tests;

public class WordingTests
{
    [Fact]
    public void Every_value_of_every_public_enum_is_worded_as_results_spell_it()
    {
        var word = typeof(Wording).GetMethod(nameof(Wording.Word));
        var values = typeof(Wording).Assembly.GetExportedTypes()
            .Where(type => type.IsEnum)
            .SelectMany(type => Enum.GetValues(type).Cast<object>())
            .ToList();

        var words = values.ConvertAll(value => (string)word.MakeGenericMethod(value.GetType()).Invoke(null, [value]));

        Assert.Equal(values.Select(value => JsonSerializer.SerializeToElement(value, ForestJson.Options).GetString()), words);
        Assert.Contains("volume-bef", words);
    }
}
