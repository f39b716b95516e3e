using System.Globalization;
using QuoteCert.Sbe;

namespace QuoteCert.Inspection.Decoding;

/// <summary>
/// Every template of the latest version of one of CME's schemas, including those that the venue neither reads nor
/// writes. The tables are in <c>Schemas</c>, and each begins with its legend.
/// </summary>
internal sealed class TemplateTable
{
    private static readonly Lazy<TemplateTable> LazyILink3 = new(() => new("ilink3.txt"));
    private static readonly Lazy<TemplateTable> LazyMdp3 = new(() => new("mdp3.txt"));

    private readonly Dictionary<int, TableBlock> _templates;
    private readonly Dictionary<string, TableCodes> _codes;

    private TemplateTable(string resource)
    {
        using var reader = new StreamReader(typeof(TemplateTable).Assembly.GetManifestResourceStream(resource)!);
        var lines = reader.ReadToEnd().Split('\n').Where(line => line is not ("" or ['#', ..])).ToList();
        var latest = lines.Last(line => line.StartsWith("schema ", StringComparison.Ordinal)).Split(' ');
        (SchemaId, Version) = (Number(latest[1]), Number(latest[2]));

        var rows = Nest(lines, latest[2]).ToLookup(row => row.Words[0]);
        _codes = rows["enum"].Concat(rows["set"]).ToDictionary(row => row.Words[1], row => new TableCodes(
            row.Words[0] == "set", row.Rows.ToDictionary(value => value.Words[2], value => value.Words[1])));
        _templates = rows["message"].Select(BlockOf).ToDictionary(template => template.Id);
    }

    public static TemplateTable ILink3 => LazyILink3.Value;

    public static TemplateTable Mdp3 => LazyMdp3.Value;

    public int SchemaId { get; }

    public int Version { get; }

    public TableBlock? Find(SbeHeader header) =>
        header.SchemaId == SchemaId ? _templates.GetValueOrDefault(header.TemplateId) : null;

    // The lines that hold in a version, nested as they are indented.
    private static List<Row> Nest(List<string> lines, string version)
    {
        var top = new List<Row>();
        foreach (var halves in lines.Select(line => line.Split(" @")))
        {
            if (halves.Length == 1 || halves[1].Split(',').Contains(version))
            {
                var siblings = top;
                for (var indent = 0; halves[0][indent] == ' '; indent += 2)
                {
                    siblings = siblings[^1].Rows;
                }

                siblings.Add(new Row(halves[0].Split(' ', StringSplitOptions.RemoveEmptyEntries), []));
            }
        }

        return top;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static Primitive PrimitiveOf(string type) => type.Split('[', ']') is ["char", var length, _]
        ? new(Number(length), IsText: true, IsSigned: false)
        : new(Number(type.Split("int")[1]) / 8, IsText: false, IsSigned: type[0] == 'i');

    private TableBlock BlockOf(Row row) => new(
        row.Words[0] == "message" ? row.Words[1][..^row.Words[2].Length] : row.Words[1],
        Number(row.Words[2]),
        Number(row.Words[3]),
        row.Words[0] == "group" ? Number(row.Words[4]) : SbeHeader.Length,
        [.. row.Rows.Where(member => char.IsAsciiDigit(member.Words[0][0])).Select(FieldOf)],
        [.. row.Rows.Where(member => member.Words[0] == "group").Select(BlockOf)]);

    private TableField FieldOf(Row row) =>
        new(row.Words[1], Number(row.Words[2]), Number(row.Words[0]), [.. row.Words[3].Split(',').Select(PrimitiveOf)])
        {
            Nulls = [.. row.Option("null")?.Split(',').Select(value => Int128.Parse(value, provider: null)) ?? []],
            Exponent = Number(row.Option("exponent") ?? "0"),
            Since = Number(row.Option("since") ?? "0"),
            Codes = row.Option("values") is { } name ? _codes[name] : null,
        };

    private sealed record Row(string[] Words, List<Row> Rows)
    {
        public string? Option(string key) =>
            Array.Find(Words, word => word.StartsWith($"{key}=", StringComparison.Ordinal))?[(key.Length + 1)..];
    }
}

/// <summary>A message's root block, or one entry of a repeating group.</summary>
/// <param name="Id">The template ID, or the group's tag.</param>
internal sealed record TableBlock(
    string Name, int Id, int Length, int HeaderLength, TableField[] Fields, TableBlock[] Groups);
