using System.Text.Json.Serialization;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Journal.Messages;

namespace QuoteCert.Certification.Api;

/// <summary>A message of a step, decoded, with credentials masked.</summary>
public sealed record MessageView(
    DateTimeOffset Time,
    Direction Direction,
    string Type,
    string Name,
    long? Sequence,
    string Raw,
    IReadOnlyList<FieldView> Fields)
{
    /// <summary>This is the message that the step failed on.</summary>
    public bool Offending { get; init; }

    /// <param name="finding">Given if the message is at fault, to mark the field.</param>
    public static MessageView Of(WireMessage message, Finding? finding = null)
    {
        var decoded = message.Decode();
        return new MessageView(
            message.Time.ToDateTimeOffset(),
            message.Direction,
            decoded.Type,
            decoded.Name,
            decoded.Sequence,
            decoded.Raw,
            ShowWhatIsAbsent(FieldView.Of(decoded.Fields, IsAtFault), finding))
        {
            Offending = finding is not null,
        };

        bool IsAtFault(DecodedField field, int? entry) =>
            finding?.Tag == field.Tag && (finding.Entry is null || finding.Entry == entry);
    }

    /// <summary>A field that is at fault for not being there gets an empty row, where it should have been.</summary>
    private static IReadOnlyList<FieldView> ShowWhatIsAbsent(FieldView[] message, Finding? finding)
    {
        if (finding is not { Tag: { } tag }
            || finding.Subject.Split($" ({tag})") is not [var name, _]
            || Marks(message))
        {
            return message;
        }

        var absent = new FieldView(tag, name, Value: "", Meaning: "absent") { Offending = true };
        var entries = 0;
        return Add(message, isItsPlace: finding.Entry is null);

        IReadOnlyList<FieldView> Add(IEnumerable<FieldView> fields, bool isItsPlace) =>
        [
            .. fields.Select(field => field with
            {
                Entries = field.Entries?.Select(members => Add(members, IsTheEntry(field))).ToArray(),
            }),
            .. isItsPlace ? [absent] : Array.Empty<FieldView>(),
        ];

        bool IsTheEntry(FieldView group) => group.Tag == FieldView.QuoteEntriesTag && ++entries == finding.Entry;

        static bool Marks(IEnumerable<FieldView> fields) =>
            fields.Any(field => field.Offending || field.Entries?.Any(Marks) == true);
    }
}

public sealed record FieldView(int Tag, string Name, string Value, string? Meaning)
{
    internal const int QuoteEntriesTag = 295;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Offending { get; init; }

    /// <summary>For the count of a repeating group, the fields of each of its entries.</summary>
    public IReadOnlyList<IReadOnlyList<FieldView>>? Entries { get; init; }

    /// <param name="isAtFault">Is given each field, and the quote entry that it is in, counted across all sets.</param>
    public static FieldView[] Of(IEnumerable<DecodedField> message, Func<DecodedField, int?, bool> isAtFault)
    {
        var entries = 0;
        return Mark(message, entry: null);

        FieldView[] Mark(IEnumerable<DecodedField> fields, int? entry) =>
        [
            .. fields.Select(field => new FieldView(field.Tag, field.Name, field.Value, field.Meaning)
            {
                Offending = isAtFault(field, entry),
                Entries = field.Entries
                    ?.Select(members => Mark(members, field.Tag == QuoteEntriesTag ? ++entries : entry))
                    .ToArray(),
            }),
        ];
    }
}
