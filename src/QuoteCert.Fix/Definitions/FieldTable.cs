namespace QuoteCert.Fix.Definitions;

/// <summary>What the venue does with a field that a client sends.</summary>
public enum FieldUse : byte
{
    /// <summary>It is acted on, checked against the instrument, or repeated in the answer.</summary>
    Honoured,

    /// <summary>It asks for something that the venue cannot do, so the message is rejected.</summary>
    Rejected,

    /// <summary>Its form is checked and it is kept in the journal, but it changes nothing.</summary>
    Carried,
}

/// <summary>The use of every field of one message, or of the header and trailer.</summary>
public sealed class FieldTable(IReadOnlyDictionary<int, FieldUse> uses)
{
    private readonly int[] _rejected = [.. TagsOf(uses, FieldUse.Rejected)];

    public static FieldTable Empty { get; } = new(new Dictionary<int, FieldUse>());

    public ReadOnlySpan<int> Rejected => _rejected;

    /// <summary>In ascending order.</summary>
    public IEnumerable<int> this[FieldUse use] => TagsOf(uses, use);

    private static IEnumerable<int> TagsOf(IReadOnlyDictionary<int, FieldUse> uses, FieldUse use) =>
        uses.Where(field => field.Value == use).Select(field => field.Key).Order();
}
