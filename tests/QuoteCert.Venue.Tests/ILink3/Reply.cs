using System.Globalization;

namespace QuoteCert.Venue.Tests.ILink3;

/// <summary>A frame from the venue, which must be exactly what version 9 of CME's schema describes.</summary>
public sealed class Reply
{
    public Reply(byte[] frame)
    {
        Frame = frame;
        Values = SbeText.Schema().Decode(frame.AsSpan(4));
        var block = Values.Block;
        var groups = block.Groups.Sum(group => group.HeaderLength + (group.Length * Values.Groups[group.Name].Count));
        Assert.Equal(
            [12 + block.Length + groups + (block.EndsWithData ? 2 : 0), 0xCAFE, block.Length, block.Id, 8, 9],
            frame[..12].Chunk(2).Select(bytes => (int)BitConverter.ToUInt16(bytes)));

        // A text that fills its field has most likely lost its end, and with it the remedy.
        foreach (var field in block.Fields.Where(field => field.Name is "Reason" or "Text"))
        {
            Assert.Matches($"^[ -~]{{0,{field.Size - 1}}}$", this[field.Name]);
        }
    }

    public byte[] Frame { get; }

    public int Template => Values.Block.Id;

    internal SchemaValues Values { get; }

    public string this[string field] => Values.Show(field);

    public long Number(string field) => long.Parse(this[field], CultureInfo.InvariantCulture);

    /// <summary>
    /// Compares the fields that the text names. A group's name alone moves to its next entry, and with a value it is
    /// the count. <c>Text~words</c> asks only that the words be there.
    /// </summary>
    public void Is(string expected) => Assert.Equal(expected, InShapeOf(expected));

    /// <summary>Every field that is not null, but for the UUID and times.</summary>
    public override string ToString() => string.Join('|', [$"{Template}", .. Parts(Values)]);

    internal string InShapeOf(string? pattern)
    {
        if (pattern?.Split('|') is not [var template, .. var parts] || template != $"{Template}")
        {
            return ToString();
        }

        var (entry, opened) = (Values, new List<string>());
        return string.Join('|', [template, .. parts.Select(Actual)]);

        string Actual(string part)
        {
            if (part.Split(['=', '~'], 2) is not [var name, var wanted])
            {
                entry = Values.Groups[part][opened.Count(group => group == part)];
                opened.Add(part);
                return part;
            }

            var value = (entry.Has(name) ? entry : Values).Show(name);
            var hasWords = part[name.Length] == '~' && value.Contains(wanted, StringComparison.Ordinal);
            return hasWords ? part : $"{name}={value}";
        }
    }

    private static IEnumerable<string> Parts(SchemaValues values) => values.Fields
        .Where(field => field.Value is not null && field.Key is not ("UUID" or "SendingTimeEpoch" or "RequestTime"))
        .Where(field => field.Key is not ("TransactTime" or "RequestTimestamp"))
        .Select(field => $"{field.Key}={values.Show(field.Key)}")
        .Concat(values.Groups.SelectMany(group => group.Value.SelectMany(entry => Parts(entry).Prepend(group.Key))));
}

public static class Replies
{
    /// <summary>These and no others, in this order. See <see cref="Reply.Is"/>.</summary>
    public static async Task<Reply[]> Are(this Task<Reply[]> pending, params string[] expected)
    {
        var replies = await pending;
        var actual = replies.Select((reply, index) => reply.InShapeOf(expected.ElementAtOrDefault(index)));
        Assert.True(
            expected.SequenceEqual(actual),
            $"Expected:\n{string.Join('\n', expected)}\nActual:\n{string.Join('\n', actual)}");
        return replies;
    }
}
