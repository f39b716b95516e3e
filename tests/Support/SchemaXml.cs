using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Xml.Linq;

namespace QuoteCert.Testing;

/// <summary>One of CME's SBE schema files, read with none of the product's code.</summary>
internal sealed class SchemaXml
{
    private readonly Dictionary<string, XElement> _types;

    public SchemaXml(string fileName)
    {
        var schema = XElement.Load(Checkout.SharedData(Path.Combine("schemas", fileName)));
        (Id, Version) = (Number(schema, "id"), Number(schema, "version"));
        _types = schema.Elements("types").Elements().ToDictionary(type => Text(type, "name"));
        Messages = schema.Elements(schema.Name.Namespace + "message").Select(ReadBlock).ToDictionary(m => m.Id);
    }

    public int Id { get; }

    public int Version { get; }

    public IReadOnlyDictionary<int, SchemaBlock> Messages { get; }

    /// <summary>Decodes a message that starts at its SBE header.</summary>
    public SchemaValues Decode(ReadOnlySpan<byte> message)
    {
        var block = Messages[BinaryPrimitives.ReadUInt16LittleEndian(message[2..])];
        var rest = message[8..];
        return Decode(block, BinaryPrimitives.ReadUInt16LittleEndian(message), ref rest);
    }

    private static SchemaValues Decode(SchemaBlock block, int length, ref ReadOnlySpan<byte> rest)
    {
        var values = new SchemaValues(block, [], []);
        foreach (var field in block.Fields.Where(field => field.Offset + field.Size <= length))
        {
            values.Fields[field.Name] = field.Read(rest.Slice(field.Offset, field.Size));
        }

        rest = rest[length..];
        foreach (var group in block.Groups)
        {
            var (entryLength, count) = (BinaryPrimitives.ReadUInt16LittleEndian(rest), rest[group.HeaderLength - 1]);
            rest = rest[group.HeaderLength..];
            values.Groups[group.Name] = [];
            for (var entry = 0; entry < count; entry++)
            {
                values.Groups[group.Name].Add(Decode(group, entryLength, ref rest));
            }
        }

        return values;
    }

    private SchemaBlock ReadBlock(XElement block) => new(
        Text(block, "name"),
        Number(block, "id"),
        Number(block, "blockLength"),
        block.Attribute("dimensionType") is { } header ? PartsOf(_types[header.Value]).Max(p => p.Offset + p.Size) : 0,
        [.. block.Elements("field").Select(ReadField).Where(field => field.Size > 0)],
        [.. block.Elements("group").Select(ReadBlock)],
        block.Elements("data").Any());

    private SchemaField ReadField(XElement field)
    {
        var type = _types[Text(field, "type")];
        var parts = PartsOf(type);
        return new SchemaField(
            Text(field, "name"),
            Number(field, "id"),
            Number(field, "offset"),
            parts.Sum(part => part.Size),
            Number(field, "sinceVersion"),
            parts.FirstOrDefault()?.Primitive ?? "",
            parts.Count > 0 && parts.All(part => part.Null is not null) ? [.. parts.SelectMany(p => p.Null!)] : null,
            [.. type.Elements("validValue").Select(value => value.Value.Trim())]);
    }

    // The primitives that a type puts on the wire. Constants put none.
    private List<Part> PartsOf(XElement type)
    {
        if (type.Attribute("encodingType") is { } encoding)
        {
            return PartsOf(
                _types.GetValueOrDefault(encoding.Value)
                ?? new XElement("type", new XAttribute("primitiveType", encoding.Value)));
        }

        var parts = new List<Part>();
        foreach (var member in type.DescendantsAndSelf("type").Where(m => Text(m, "presence") != "constant"))
        {
            var primitive = Text(member, "primitiveType");
            var size = primitive == "char"
                ? Math.Max(1, Number(member, "length"))
                : int.Parse(primitive.TrimStart('u', 'i', 'n', 't'), CultureInfo.InvariantCulture) / 8;
            var nullValue = member.Attribute("nullValue") is { } value
                ? BitConverter.GetBytes((ulong)Int128.Parse(value.Value, CultureInfo.InvariantCulture))[..size]
                : null;
            parts.Add(new Part(primitive, Math.Max(Number(member, "offset"), parts.Sum(p => p.Size)), size, nullValue));
        }

        return parts;
    }

    private static string Text(XElement element, string attribute) => (string?)element.Attribute(attribute) ?? "";

    private static int Number(XElement element, string attribute) => (int?)element.Attribute(attribute) ?? 0;

    private sealed record Part(string Primitive, int Offset, int Size, byte[]? Null);
}

/// <summary>A message, or a repeating group.</summary>
internal sealed record SchemaBlock(
    string Name,
    int Id,
    int Length,
    int HeaderLength,
    IReadOnlyList<SchemaField> Fields,
    IReadOnlyList<SchemaBlock> Groups,
    bool EndsWithData);

/// <param name="Primitive">Of a composite, that of its first member.</param>
/// <param name="Codes">An enum's values, as the schema writes them.</param>
internal sealed record SchemaField(
    string Name,
    int Tag,
    int Offset,
    int Size,
    int Since,
    string Primitive,
    byte[]? Null,
    IReadOnlyList<string> Codes)
{
    /// <summary>Text without its padding, or a whole number (a price gives its mantissa). Empty is null.</summary>
    public string? Read(ReadOnlySpan<byte> bytes) =>
        Null is not null && bytes.SequenceEqual(Null) ? null
        : Primitive != "char" ? new BigInteger(bytes, Primitive[0] == 'u').ToString(CultureInfo.InvariantCulture)
        : Encoding.Latin1.GetString(bytes).TrimEnd('\0') is { Length: > 0 } text ? text
        : null;
}

/// <summary>A decoded message or group entry.</summary>
internal sealed record SchemaValues(
    SchemaBlock Block,
    Dictionary<string, string?> Fields,
    Dictionary<string, List<SchemaValues>> Groups)
{
    public string? this[string field] => Fields[field];

    public long? Number(string field) =>
        Fields[field] is { } text ? long.Parse(text, CultureInfo.InvariantCulture) : null;
}
