using CsCheck;

namespace QuoteCert.Fix.Tests;

public sealed class FixParserTests
{
    /// <summary>The lengths put separators, and data that holds them, at every place in the parser's blocks.</summary>
    [Fact]
    public void FindsEveryFieldWhereverItFalls()
    {
        int[] tags = [1, 58, 117, 9771, 37711];
        var text = Gen.Int[0, tags.Length - 1]
            .Select(Gen.String[Gen.Char["ab=1"], 0, 150], (index, value) => new[] { (tags[index], value) });
        var data = Gen.String[Gen.Char["a=|9"], 1, 150].Select(value => new[] { (95, $"{value.Length}"), (96, value) });
        Gen.OneOf(text, data).Array[1, 20].Sample(
            parts =>
            {
                (int Tag, string Value)[] fields = [.. parts.SelectMany(part => part), (10, "000")];
                var bytes = FixText.Bytes(string.Concat(fields.Select(field => $"{field.Tag}={field.Value}|")));

                Assert.True(new FixParser().TryParse(bytes, out var message));

                Assert.Equal(fields.Select(field => field.Tag), message.Tags.ToArray());
                for (var index = 0; index < fields.Length; index++)
                {
                    Assert.Equal(FixText.Bytes(fields[index].Value), message.ValueAt(index).ToArray());
                }
            },
            iter: 1_000);
    }
}
