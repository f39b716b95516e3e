using System.Buffers.Binary;

namespace QuoteCert.Venue.Tests.MarketData;

/// <summary>One MDP packet, decoded from CME's schema file with none of the product's code.</summary>
internal sealed class Datagram(byte[] bytes)
{
    private static readonly Lazy<SchemaTable> Schema = new(() => new SchemaTable("mdp3", 13));

    public byte[] Bytes => bytes;

    public long Number => BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    public long SendingTime => BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(4));

    public bool IsMdp => bytes.Length >= 22 && BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(18)) == 1;

    public IReadOnlyList<SchemaValues> Messages => field ??= Decode();

    private List<SchemaValues> Decode()
    {
        var messages = new List<SchemaValues>();
        for (ReadOnlySpan<byte> rest = bytes.AsSpan(12); !rest.IsEmpty;)
        {
            var size = BinaryPrimitives.ReadUInt16LittleEndian(rest);
            messages.Add(Schema.Value.Decode(rest[2..size]));
            rest = rest[size..];
        }

        return messages;
    }
}

internal static class MdpMessages
{
    public const int Resent = 0x20;
    public const int EndOfEvent = 0x80;

    extension(SchemaValues message)
    {
        public int Template => message.Block.Id;

        public int Indicator => (int)message.Number("MatchEventIndicator")!;

        public List<SchemaValues> Entries => message.Groups.GetValueOrDefault("NoMDEntries", []);

        public long Whole(string name) => message.Number(name)!.Value;

        /// <summary>The named fields with spaces between: prices as decimals, and a null as a dash.</summary>
        public string Show(string names) => string.Join(' ', names.Split(' ').Select(name =>
            message[name] is not { } value ? "-"
            : IsPrice(message.Block.Fields.First(f => f.Name == name)) ? $"{message.Whole(name) / 1_000_000_000m}"
            : value));
    }

    extension(IEnumerable<Datagram> packets)
    {
        public List<SchemaValues> Messages(params int[] templates) =>
        [
            .. packets.SelectMany(packet => packet.Messages)
                .Where(message => templates.Length == 0 || templates.Contains(message.Template)),
        ];

        public string[] Entries(int template, string names) =>
            [.. packets.Messages(template).SelectMany(message => message.Entries).Select(entry => entry.Show(names))];

        /// <summary>Each event as its templates and indicators, such as <c>46:04 46:80(empty)</c>.</summary>
        public string[] Shapes() => string.Concat(packets.Messages().Where(m => m.Template != 12).Select(ShapeOf))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    private static bool IsPrice(SchemaField field) => field is { Primitive: "int64" };

    private static string ShapeOf(SchemaValues message) =>
        $"{message.Template}:{message.Indicator:X2}"
        + (message is { Template: 46, Entries: [] } ? "(empty)" : "")
        + ((message.Indicator & EndOfEvent) != 0 ? '\n' : ' ');
}
