using System.Buffers.Binary;
using System.Collections.Frozen;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Sbe.ILink3;

[Flags]
public enum SchemaWarningKinds
{
    None = 0,
    DigitForNull = 1,
    UnknownCode = 2,
    LastGroupMissing = 4,
    SplitMessageSet = 8,
    OldVersion = 16,
    WrongEntryTotal = 32,
}

public sealed record SchemaWarning(SchemaWarningKinds Kind, string Text);

/// <summary>Finds the known ways in which real clients stray from the schema, which the venue lets pass.</summary>
public static class SchemaWarnings
{
    /// <summary>By template: those of the root block, and then of each group.</summary>
    private static readonly FrozenDictionary<int, CodedField[][]> CodedFields = Frame.Schema.Layouts.ToFrozenDictionary(
        layout => (int)layout.TemplateId,
        layout => Array.ConvertAll<BlockLayout, CodedField[]>(
            [layout, .. layout.Groups], block => [.. block.Fields.SelectMany(CodedField.From)]));

    /// <summary>The first warning that is not of a kind already seen. Finding none allocates nothing.</summary>
    public static SchemaWarning? Find(in SbeMessage message, SchemaWarningKinds seen)
    {
        if (message.Layout is not { } layout)
        {
            return null;
        }

        var blocks = CodedFields[layout.TemplateId];
        var found = InShape(message, layout, seen) ?? InCodes(blocks[0], message.Block, layout, seen);
        for (var index = 0; index < layout.Groups.Length && found is null; index++)
        {
            var coded = blocks[index + 1];
            var entries = coded.Length == 0 ? default : message.GroupAt(index);
            for (var entry = 0; entry < entries.Count && found is null; entry++)
            {
                found = InCodes(coded, entries[entry], layout, seen);
            }
        }

        return found;
    }

    /// <summary>Whether this is a PartyDetailsDefinitionRequest that stops after its first group.</summary>
    public static bool LacksLastGroup(SbeFault? fault) =>
        fault is { Kind: SbeFaultKind.GroupHeaderMissing, Actual: 0, Group: { } group }
        && group.Type == typeof(TradePublication);

    // Enum.HasFlag boxes until the JIT has optimised its caller.
    private static bool IsNew(SchemaWarningKinds kind, SchemaWarningKinds seen) => (kind & ~seen) != 0;

    private static SchemaWarning? InShape(in SbeMessage message, MessageLayout layout, SchemaWarningKinds seen)
    {
        if (IsNew(SchemaWarningKinds.OldVersion, seen) && message.Header.Version < FrameCheck.OldestCurrentVersion)
        {
            return new(
                SchemaWarningKinds.OldVersion,
                $"{layout.Name} is of schema version {message.Header.Version}. CME takes only 8 and 9: move to one.");
        }

        if (IsNew(SchemaWarningKinds.LastGroupMissing, seen)
            && layout.TemplateId == PartyDetailsDefinitionRequest518.Id
            && LacksLastGroup(message.FindFault()))
        {
            return new(
                SchemaWarningKinds.LastGroupMissing,
                $"{layout.Name} ends without NoTrdRegPublications (2668). Send an empty group's 3-byte header too.");
        }

        if (IsNew(SchemaWarningKinds.WrongEntryTotal, seen)
            && layout.TemplateId == MassQuote517.Id
            && message.Field<byte>(Tags.TotNoQuoteEntries) is { } total
            && message.GroupAt(0).DeclaredCount is var count
            && total != count)
        {
            return new(
                SchemaWarningKinds.WrongEntryTotal,
                $"{layout.Name} has TotNoQuoteEntries (304) {total} but NoQuoteEntries (295) {count}. "
                + "Make them equal.");
        }

        return null;
    }

    private static SchemaWarning? InCodes(
        CodedField[] fields, ReadOnlySpan<byte> block, MessageLayout message, SchemaWarningKinds seen)
    {
        foreach (var coded in fields)
        {
            var field = coded.Field;
            if (field.End > block.Length)
            {
                break;
            }

            var value = field.Size == 1
                ? block[field.Offset]
                : BinaryPrimitives.ReadUInt16LittleEndian(block[field.Offset..]);
            var kind = coded.Judge(value);
            if (IsNew(kind, seen))
            {
                return new SchemaWarning(kind, $"{field.Name} ({field.Tag}) of {message.Name} " + kind switch
                {
                    SchemaWarningKinds.SplitMessageSet => $"is {value}. Only the exchange sets it: send null, 255.",
                    SchemaWarningKinds.DigitForNull =>
                        "is the digit 0 (0x30), taken here as null. CME may reject that: send a zero byte.",
                    _ => $"is {value}, which the schema does not list. Send a listed value, or null if it has one.",
                });
            }
        }

        return null;
    }

    private sealed record CodedField(FieldLayout Field, ushort[] Listed)
    {
        /// <summary>Error codes are open lists, and flags have no wrong values.</summary>
        public static IEnumerable<CodedField> From(FieldLayout field)
        {
            if (field.Codes is { } codes
                && field.Tag != Tags.ErrorCodes
                && !codes.IsDefined(typeof(FlagsAttribute), inherit: false))
            {
                var listed = Enum.GetValuesAsUnderlyingType(codes).Cast<IConvertible>().Select(c => c.ToUInt16(null));
                yield return new CodedField(field, field.Type == codes ? [.. listed] : [.. listed, byte.MaxValue]);
            }
        }

        private bool IsOptionalCharacter { get; } =
            Field.Type.IsDefined(typeof(CharacterAttribute), inherit: false) && Listed.Contains((ushort)0);

        public SchemaWarningKinds Judge(ushort value) =>
            Field.Tag == Tags.SplitMsg && value != byte.MaxValue ? SchemaWarningKinds.SplitMessageSet
            : Listed.AsSpan().Contains(value) ? SchemaWarningKinds.None
            : IsOptionalCharacter && value == '0' ? SchemaWarningKinds.DigitForNull
            : SchemaWarningKinds.UnknownCode;
    }
}
