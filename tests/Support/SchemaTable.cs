using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace QuoteCert.Testing;

/// <summary>
/// One version of one of CME's SBE schemas, read from our table of it with none of the product's code. The tables are
/// in Inspection's <c>Schemas</c>, and each begins with its legend.
/// </summary>
internal sealed class SchemaTable
{
    private readonly Dictionary<string, Row> _values;

    public SchemaTable(string name, int version)
        : this(Lines(name), version)
    {
    }

    public SchemaTable(IEnumerable<string> lines, int version)
    {
        var rows = Parse(lines, version).ToLookup(row => row[0]);
        var schema = rows["schema"].SingleOrDefault(row => row.Number(2) == version)
            ?? throw new ArgumentException($"The table has no version {version}.", nameof(version));
        (Id, Version) = (schema.Number(1), version);
        _values = rows["enum"].Concat(rows["set"]).ToDictionary(row => row[1]);
        Messages = rows["message"].Select(ReadBlock).ToDictionary(message => message.Id);
    }

    public int Id { get; }

    public int Version { get; }

    public IReadOnlyDictionary<int, SchemaBlock> Messages { get; }

    public static string[] Lines(string name) =>
        File.ReadAllLines(Path.Combine(Checkout.Root, "src/QuoteCert.Inspection/Decoding/Schemas", $"{name}.txt"));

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

    // The lines that hold in a version, nested as they are indented.
    private static List<Row> Parse(IEnumerable<string> lines, int version)
    {
        var top = new List<Row>();
        foreach (var line in lines.Where(line => line is not ("" or ['#', ..])))
        {
            var halves = line.Split(" @");
            if (halves is [_, var versions] && !versions.Split(',').Select(Number).Contains(version))
            {
                continue;
            }

            var siblings = top;
            for (var indent = 0; line[indent] == ' '; indent += 2)
            {
                siblings = siblings[^1].Rows;
            }

            siblings.Add(new Row(halves[0].Split(' ', StringSplitOptions.RemoveEmptyEntries), []));
        }

        return top;
    }

    private SchemaBlock ReadBlock(Row block) => new(
        block[1],
        block.Number(2),
        block.Number(3),
        block[0] == "group" ? block.Number(4) : 0,
        [.. block.Rows.Where(row => char.IsAsciiDigit(row[0][0])).Select(ReadField)],
        [.. block.Under("group").Select(ReadBlock)],
        [.. block.Under("constant").Select(row => (row[1], row.Number(2), row[3]))],
        [.. block.Under("data").Select(row => (row[1], row.Number(2)))]);

    private SchemaField ReadField(Row field)
    {
        var types = field[3].Split(',');
        var sizes = types.Select(SizeOf).ToArray();
        var nulls = field.Option("null")?.Split(',').Zip(sizes, (value, size) =>
            BitConverter.GetBytes((ulong)Int128.Parse(value, CultureInfo.InvariantCulture))[..size]);
        var values = field.Option("values") is { } name ? _values[name] : null;
        return new SchemaField(
            field[1],
            field.Number(2),
            field.Number(0),
            sizes.Sum(),
            Number(field.Option("since") ?? "0"),
            [.. types.Select(type => type.Split('[')[0])],
            nulls is null ? null : [.. nulls.SelectMany(bytes => bytes)],
            nulls is not null || field.Words.Contains("optional"),
            Number(field.Option("exponent") ?? "0"),
            values?[0] == "set",
            [.. values?.Rows.Select(value => (value[1], value[2])) ?? []]);
    }

    private static int SizeOf(string type) =>
        type.Split('[', ']') is ["char", var length, _] ? Number(length) : Number(type.Split("int")[1]) / 8;

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private sealed record Row(string[] Words, List<Row> Rows)
    {
        public string this[int index] => Words[index];

        public int Number(int index) => SchemaTable.Number(Words[index]);

        public string? Option(string key) =>
            Words.Select(word => word.Split('=')).SingleOrDefault(pair => pair is [var k, _] && k == key)?[1];

        public IEnumerable<Row> Under(string kind) => Rows.Where(row => row[0] == kind);
    }
}

/// <summary>A message, or a repeating group.</summary>
internal sealed record SchemaBlock(
    string Name,
    int Id,
    int Length,
    int HeaderLength,
    IReadOnlyList<SchemaField> Fields,
    IReadOnlyList<SchemaBlock> Groups,
    IReadOnlyList<(string Name, int Tag, string Value)> Constants,
    IReadOnlyList<(string Name, int Tag)> Data)
{
    public bool EndsWithData => Data.Count > 0;
}

/// <param name="Primitives">One, or one for each member that a composite puts on the wire.</param>
/// <param name="Exponent">That of a price, where it is constant.</param>
/// <param name="Values">An enum's codes or a set's bit numbers, as the schema writes them.</param>
internal sealed record SchemaField(
    string Name,
    int Tag,
    int Offset,
    int Size,
    int Since,
    IReadOnlyList<string> Primitives,
    byte[]? Null,
    bool IsOptional,
    int Exponent,
    bool IsSet,
    IReadOnlyList<(string Name, string Code)> Values)
{
    /// <summary>Of a composite, that of its first member.</summary>
    public string Primitive => Primitives[0];

    /// <summary>An enum's codes. A set has none, since its bits combine.</summary>
    public IReadOnlyList<string> Codes => IsSet ? [] : [.. Values.Select(value => value.Code)];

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
