using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Sbe.ILink3;

[Flags]
public enum SchemaWarningKinds
{
    None = 0,
    DigitForNull = 1,
    LastGroupMissing = 2,
    SplitMessageSet = 4,
    OldVersion = 8,
    WrongEntryTotal = 16,
}

public sealed record SchemaWarning(SchemaWarningKinds Kind, string Text);

/// <summary>Finds the known ways in which real clients stray from the schema, which the venue lets pass.</summary>
public static class SchemaWarnings
{
    /// <summary>The first warning that is not of a kind already seen. Finding none allocates nothing.</summary>
    public static SchemaWarning? Find(in SbeMessage message, SchemaWarningKinds seen) =>
        message.Layout is { } layout ? InShape(message, layout, seen) ?? InCodes(message, layout, seen) : null;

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

    private static SchemaWarning? InCodes(in SbeMessage message, MessageLayout layout, SchemaWarningKinds seen)
    {
        // A quote has neither an optional character nor a SplitMsg.
        if (layout.TemplateId == MassQuote517.Id)
        {
            return null;
        }

        if (IsNew(SchemaWarningKinds.DigitForNull, seen)
            && CodedField.Find(message, CodeFault.DigitForNull) is ({ Field: var field }, _))
        {
            return new(
                SchemaWarningKinds.DigitForNull,
                $"{field.Name} ({field.Tag}) of {layout.Name} is the digit 0 (0x30), taken here as null. "
                + "CME may reject that: send a zero byte.");
        }

        return IsNew(SchemaWarningKinds.SplitMessageSet, seen)
            && CodedField.Find(message, CodeFault.SplitMessageSet) is (_, var value)
                ? new(
                    SchemaWarningKinds.SplitMessageSet,
                    $"SplitMsg (9553) of {layout.Name} is {value}. Only the exchange sets it: send null, 255.")
                : null;
    }
}
