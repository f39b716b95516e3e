using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Definitions;

/// <summary>The wording of validation's faults: which tag, what was expected, what came, and what to do.</summary>
internal static class Faults
{
    private const int MostChoicesExplained = 12;

    /// <summary>FIX keeps the types that begin with U for firms to agree between them.</summary>
    public static FixFault UnknownType(FixDefinitions dialect, ReadOnlySpan<byte> type) =>
        (type is [(byte)'U', ..] ? "A private message" : dialect.FindField(Tag.MsgType)?.NameOf(type)) is { } name
            ? new(FaultKind.UnsupportedMessageType, Tag.MsgType,
                $"{name} (35={FixValue.Show(type)}) is not supported by this venue. Do not send it.")
            : new(FaultKind.InvalidMessageType, null,
                $"MsgType (35) is '{FixValue.Show(type)}', which is no FIX 4.2 message type. Correct it.");

    public static FixFault NotInMessage(FixDefinitions dialect, int tag, MessageDefinition message) =>
        message.Body.GroupHolding(tag) is { } count
            ? new(FaultKind.TagNotInMessage, tag,
                $"{dialect.Describe(tag)} was found outside its group. Move it into an entry of {count}.")
            : new(dialect.FindField(tag) is null ? FaultKind.InvalidTag : FaultKind.TagNotInMessage, tag,
                $"{message} has no place for {dialect.Describe(tag)}. Remove it.");

    public static FixFault OutOfSection(FixDefinitions dialect, int tag) => new(FaultKind.TagOutOfOrder, tag,
        $"{dialect.Describe(tag)} comes too late. Send the header's fields, then the body's, then the trailer's.");

    public static FixFault Repeated(FieldDefinition field) =>
        new(FaultKind.RepeatedTag, field.Tag, $"{field} appears twice. Send it once.");

    public static FixFault Missing(FieldDefinition field, MessageDefinition message) =>
        new(FaultKind.MissingTag, field.Tag, $"{field} is missing. Add it to every {message}.");

    public static FixFault MissingFromEntry(FieldDefinition field, FieldDefinition count, int entry) =>
        new(FaultKind.MissingTag, field.Tag,
            $"{field} is missing from entry {entry} of {count}. Add it to each entry.");

    /// <summary>The first sentence is CME's, since clients may match on it.</summary>
    public static FixFault WrongOpening(
        FieldDefinition count, FieldDefinition opening, int entry, FieldDefinition found) =>
        new(FaultKind.WrongGroupOpening, opening.Tag,
            $"Malformed Message {opening} Not First Tag of Repeating Group. Entry {entry} of {count} opens with "
            + $"{found}; open each entry with {opening.Tag}.");

    public static FixFault WrongCount(FieldDefinition count, long declared, int found) =>
        new(FaultKind.WrongGroupCount, count.Tag,
            $"{count} declared {declared} but the entries found were {found}. Set it to the number that follow.");

    public static FixFault NotInGroup(FixDefinitions dialect, FieldDefinition count, int tag) =>
        new(dialect.FindField(tag) is null ? FaultKind.InvalidTag : FaultKind.TagOutOfOrder, tag,
            $"The group {count} has no place for {dialect.Describe(tag)}. Move it out of the group or remove it.");

    public static FixFault CutOffFromGroup(FixDefinitions dialect, FieldDefinition count, int tag, int intruder) =>
        new(FaultKind.TagOutOfOrder, intruder,
            $"{dialect.Describe(tag)} is cut off from its group {count} by {dialect.Describe(intruder)}. "
            + $"Move tag {intruder} out of the group or remove it.");

    public static FixFault WrongValue(
        FixDefinitions dialect, FieldDefinition field, ReadOnlySpan<byte> value, ValueStatus status)
    {
        if (value.IsEmpty)
        {
            return new(FaultKind.EmptyValue, field.Tag, $"{field} has no value. Give it one or leave the tag out.");
        }

        // Data may be a password, so it is never quoted back.
        if (field.Type == FieldType.Data)
        {
            return new(FaultKind.WrongFormat, field.Tag,
                $"{field} must directly follow {dialect.Describe(Tag.LengthOf(field.Tag))}, "
                + "which must give its length in bytes.");
        }

        var expected = status != ValueStatus.Valid ? Expected(field.Type)
            : value.Length > field.MaxLength ? $"at most {field.MaxLength} characters, not {value.Length}"
            : $"one of {ChoicesOf(field)}";
        var kind = status == ValueStatus.Malformed ? FaultKind.WrongFormat : FaultKind.WrongValue;
        return new(kind, field.Tag, $"{field} is '{FixValue.Show(value)}'. Send {expected}.");
    }

    /// <summary>A long list goes without its meanings, to keep tag 58 short.</summary>
    private static string ChoicesOf(FieldDefinition field) => string.Join(", ", field.Choices.Select(choice =>
        field.Choices.Count > MostChoicesExplained ? choice.Value : $"{choice.Value} ({choice.Name})"));

    private static string Expected(FieldType type) => type switch
    {
        FieldType.Char => "one character",
        FieldType.Boolean => "Y or N",
        FieldType.Int => "a whole number of at most 18 digits",
        FieldType.Price or FieldType.Qty =>
            $"a plain decimal of at most {FixValue.MaxDecimal}, with at most 9 decimal places",
        FieldType.Float => "a plain decimal",
        FieldType.UtcTimestamp => "a UTC time as YYYYMMDD-HH:MM:SS.sss",
        FieldType.LocalMktDate => "a date as YYYYMMDD",
        FieldType.MonthYear => "a month as YYYYMM",
        _ => $"a whole number from 0 to {FixValue.MaxCount}",
    };
}
