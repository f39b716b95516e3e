using System.Globalization;
using System.Text;

namespace QuoteCert.Venue.Tests.ILink3;

/// <summary>
/// Frames written as text and laid out by CME's schema rather than by the code under test, such as
/// <c>517|QuoteID=1|NoQuoteEntries|BidPx=24</c>. A group's name opens one of its entries. A later value replaces an
/// earlier one, and an empty one is null.
/// </summary>
internal static class SbeText
{
    private const decimal PriceScale = 1_000_000_000;

    private static readonly Lazy<SchemaTable> Version8 = new(() => new SchemaTable("ilink3", 8));
    private static readonly Lazy<SchemaTable> Version9 = new(() => new SchemaTable("ilink3", 9));

    public static SchemaTable Schema(int version = 9) => version == 8 ? Version8.Value : Version9.Value;

    public static SchemaValues Parse(string text, int version = 9)
    {
        var parts = text.Split('|');
        var root = Blank(Schema(version).Messages[int.Parse(parts[0], CultureInfo.InvariantCulture)]);
        var entry = root;
        foreach (var part in parts[1..].Select(part => part.Split('=', 2)))
        {
            if (part is [var name, var value])
            {
                var owner = entry.Has(name) ? entry : root;
                Assert.True(owner.Has(name), $"{root.Block.Name} has no {name}.");
                owner.Fields[name] = value.Length == 0 ? null : value;
            }
            else
            {
                root.Groups[part[0]].Add(entry = Blank(root.Block.Groups.Single(group => group.Name == part[0])));
            }
        }

        return root;
    }

    public static bool Has(this SchemaValues values, string name) => values.Block.Fields.Any(f => f.Name == name);

    /// <param name="growth">Bytes added to every block, as a later version of the schema would.</param>
    public static byte[] Frame(SchemaValues message, int version = 9, int growth = 0)
    {
        List<byte> body = [.. Block(message, growth)];
        foreach (var group in message.Block.Groups)
        {
            var entries = message.Groups[group.Name];
            body.AddRange([.. Short(group.Length + growth), (byte)entries.Count]);
            body.AddRange(entries.SelectMany(entry => Block(entry, growth)));
        }

        body.AddRange(message.Block.EndsWithData ? Short(0) : []);
        int[] header = [0, 0xCAFE, message.Block.Length + growth, message.Block.Id, Schema(version).Id, version];
        return Resized([.. header.SelectMany(Short), .. body]);
    }

    /// <summary>Makes the frame's declared length its real one.</summary>
    public static byte[] Resized(byte[] frame) => Patched(frame, 0, frame.Length);

    public static byte[] Patched(byte[] frame, int offset, int value) =>
        [.. frame[..offset], .. Short(value), .. frame[(offset + 2)..]];

    /// <summary>A field's value as a test would write it.</summary>
    public static string Show(this SchemaValues values, string name) =>
        values.Groups.TryGetValue(name, out var entries) ? $"{entries.Count}"
        : IsPrice(name) && values.Number(name) is { } mantissa
            ? (mantissa / PriceScale).ToString(CultureInfo.InvariantCulture)
        : values[name] ?? "";

    private static bool IsPrice(string name) => name is "Price" or [.., 'P', 'x'];

    private static SchemaValues Blank(SchemaBlock block) =>
        new(block, [], block.Groups.ToDictionary(group => group.Name, _ => new List<SchemaValues>()));

    private static byte[] Short(int value) => BitConverter.GetBytes((ushort)value);

    private static byte[] Block(SchemaValues values, int growth)
    {
        var block = new byte[values.Block.Length + growth];
        block.AsSpan(values.Block.Length).Fill(0xEE);
        foreach (var field in values.Block.Fields)
        {
            var bytes = values.Fields.GetValueOrDefault(field.Name) switch
            {
                null => field.Null ?? [],
                var text when field.Primitive == "char" => Encoding.Latin1.GetBytes(text),
                var text => BitConverter.GetBytes((ulong)(Int128)(
                    decimal.Parse(text, CultureInfo.InvariantCulture) * (IsPrice(field.Name) ? PriceScale : 1)))
                    [..field.Size],
            };
            bytes.CopyTo(block.AsSpan(field.Offset, field.Size));
        }

        return block;
    }
}
