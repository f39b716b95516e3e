namespace QuoteCert.Fix.Definitions;

public sealed record MessageDefinition(char Type, string Name, FieldLayout Body)
{
    /// <summary>The venue sends it, and does not take it.</summary>
    public bool IsReport { get; init; }

    public FieldTable Uses { get; init; } = FieldTable.Empty;

    public override string ToString() => $"{Name} (35={Type})";
}

/// <summary>The fields and messages of one dialect. It never changes, so any thread may read it.</summary>
public sealed class FixDefinitions
{
    private static readonly Lazy<FixDefinitions> LazyILink2 = new(() => DefinitionReader.Read("ilink2.txt", true));
    private static readonly Lazy<FixDefinitions> LazyFix42 = new(() => DefinitionReader.Read("fix42.txt", false));

    private readonly Dictionary<int, FieldDefinition> _fields;
    private readonly MessageDefinition?[] _messageByType = new MessageDefinition?[256];

    public FixDefinitions(
        IEnumerable<FieldDefinition> fields,
        FieldLayout header,
        FieldLayout trailer,
        IEnumerable<MessageDefinition> messages)
    {
        _fields = fields.ToDictionary(field => field.Tag);
        (Header, Trailer, Messages) = (header, trailer, [.. messages]);
        foreach (var message in Messages)
        {
            _messageByType[message.Type] = message;
        }
    }

    public static FixDefinitions ILink2 => LazyILink2.Value;

    public static FixDefinitions Fix42 => LazyFix42.Value;

    public FieldLayout Header { get; }

    public FieldLayout Trailer { get; }

    /// <summary>Of the header and the trailer.</summary>
    public FieldTable HeaderUses { get; init; } = FieldTable.Empty;

    public IReadOnlyList<MessageDefinition> Messages { get; }

    /// <summary>Whether, outside groups, a tag with no place is disregarded and header fields may come late.</summary>
    public bool ToleratesStrayTags { get; init; }

    public FieldDefinition? FindField(int tag) => _fields.GetValueOrDefault(tag);

    public MessageDefinition? FindMessage(char type) => type < _messageByType.Length ? _messageByType[type] : null;

    /// <summary>A tag as explanations name it: <c>QuoteID (117)</c>.</summary>
    public string Describe(int tag) => FindField(tag)?.ToString() ?? $"tag {tag}";
}
