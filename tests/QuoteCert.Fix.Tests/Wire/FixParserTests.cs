using System.Globalization;
using CsCheck;
using QuoteCert.Fix.Wire;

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

    /// <summary>The odd characters share their low four bits with a digit or with the equals sign.</summary>
    [Fact]
    public void ATagIsOnlyEverDigitsAndAnEqualsSign() => Gen.String[Gen.Char["00159==\u00b1!M\r|"], 0, 6].Sample(
        text =>
        {
            var tag = text.Split('=') is [var digits, _, ..] && digits != "" && digits.All(char.IsAsciiDigit)
                ? int.Parse(digits, CultureInfo.InvariantCulture)
                : (int?)null;

            _ = new FixParser().TryParse(FixText.Bytes($"8=A|{text}"), out var message);

            Assert.Equal(tag, message.Tags is [_, var second, ..] ? second : null);
        },
        iter: 50_000);

    [Fact]
    public void EveryTagIsWrittenAndReadAsItself()
    {
        var tags = Enumerable.Range(-10, 11_000).ToArray();
        var fields = $"35=0|{string.Join("=x|", tags)}=x";

        var written = tags.Aggregate(new FixWriter().Begin('0'), (writer, tag) => writer.Add(tag, 'x')).Finish();

        Assert.Equal(fields, FixText.Unframe(written));
        Assert.True(new FixParser().TryParse(FixText.Bytes(fields), out var read));
        Assert.Equal(tags, read.Tags[1..].ToArray());
    }
}
