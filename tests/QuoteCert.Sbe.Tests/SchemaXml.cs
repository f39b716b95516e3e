using System.Globalization;
using System.Xml.Linq;

namespace QuoteCert.Sbe.Tests;

/// <summary>One of CME's SBE schema files, read with no code of the product's or of the tables' script.</summary>
internal sealed class SchemaXml
{
    private readonly Dictionary<string, XElement> _types;

    public SchemaXml(string fileName)
    {
        var schema = XElement.Load(Checkout.SharedData(Path.Combine("schemas", fileName)));
        (Id, Version) = (Number(schema, "id"), Number(schema, "version"));
        _types = schema.Elements("types").Elements().ToDictionary(type => Text(type, "name"));
        Messages = [.. schema.Elements(schema.Name.Namespace + "message").Select(ReadBlock)];
    }

    public int Id { get; }

    public int Version { get; }

    public IReadOnlyList<SchemaBlock> Messages { get; }

    private SchemaBlock ReadBlock(XElement block) => new(
        Text(block, "name"),
        Number(block, "id"),
        Number(block, "blockLength"),
        block.Attribute("dimensionType") is { } header ? PartsOf(_types[header.Value]).Max(p => p.Offset + p.Size) : 0,
        [.. block.Elements("field").Where(field => !IsConstant(TypeOf(field))).Select(ReadField)],
        [.. block.Elements("group").Select(ReadBlock)],
        [
            .. block.Elements("field").Where(field => IsConstant(TypeOf(field)))
                .Select(field => (Text(field, "name"), Number(field, "id"), TypeOf(field).Value.Trim())),
        ],
        [.. block.Elements("data").Select(data => (Text(data, "name"), Number(data, "id")))]);

    private SchemaField ReadField(XElement field)
    {
        var type = TypeOf(field);
        var parts = PartsOf(type);
        byte[]? nullValue = parts.All(part => part.Null is not null) ? [.. parts.SelectMany(p => p.Null!)] : null;
        return new SchemaField(
            Text(field, "name"),
            Number(field, "id"),
            Number(field, "offset"),
            parts.Max(part => part.Offset + part.Size),
            Number(field, "sinceVersion"),
            [.. parts.Select(part => part.Primitive)],
            nullValue,
            nullValue is not null || parts[0].IsOptional,
            (int?)type.Elements("type").SingleOrDefault(IsConstant) ?? 0,
            type.Name == "set",
            [.. type.Elements().Where(e => e.Name != "type").Select(e => (Text(e, "name"), e.Value.Trim()))]);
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
        foreach (var member in type.DescendantsAndSelf("type").Where(member => !IsConstant(member)))
        {
            var primitive = Text(member, "primitiveType");
            var size = primitive == "char"
                ? Math.Max(1, Number(member, "length"))
                : int.Parse(primitive.TrimStart('u', 'i', 'n', 't'), CultureInfo.InvariantCulture) / 8;
            var nullValue = member.Attribute("nullValue") is { } value
                ? BitConverter.GetBytes((ulong)Int128.Parse(value.Value, CultureInfo.InvariantCulture))[..size]
                : null;
            var offset = Math.Max(Number(member, "offset"), parts.Sum(part => part.Size));
            parts.Add(new Part(primitive, offset, size, nullValue, Text(member, "presence") == "optional"));
        }

        return parts;
    }

    private XElement TypeOf(XElement field) => _types[Text(field, "type")];

    private static bool IsConstant(XElement type) => Text(type, "presence") == "constant";

    private static string Text(XElement element, string attribute) => (string?)element.Attribute(attribute) ?? "";

    private static int Number(XElement element, string attribute) => (int?)element.Attribute(attribute) ?? 0;

    private sealed record Part(string Primitive, int Offset, int Size, byte[]? Null, bool IsOptional);
}
