using System.Runtime.CompilerServices;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Definitions;

/// <summary>Checks a client's message against the definitions in one pass, and reads its numbers on the way.</summary>
public ref struct FixValidator
{
    private readonly FixDefinitions _dialect;
    private readonly MessageDefinition _definition;
    private readonly FixMessage _message;
    private int _index;

    /// <summary>The tag that ended the latest group.</summary>
    private int? _tagAfterGroup;

    private FixValidator(FixDefinitions dialect, MessageDefinition definition, FixMessage message)
    {
        _dialect = dialect;
        _definition = definition;
        _message = message;
    }

    /// <summary>The first fault, or null. A tag that the dialect disregards is negated in the message.</summary>
    public static FixFault? Validate(FixDefinitions dialect, in FixMessage message) =>
        dialect.FindMessage(message.Type) is { IsReport: false } definition
            ? new FixValidator(dialect, definition, message).CheckMessage()
            : Faults.UnknownType(dialect, message[Tag.MsgType]);

    private FixFault? CheckMessage()
    {
        ReadOnlySpan<FieldLayout> sections = [_dialect.Header, _definition.Body, _dialect.Trailer];
        Span<UInt128> seen = [0, 0, 0];
        var current = 0;
        while (_index < _message.Tags.Length)
        {
            var tag = _message.Tags[_index];
            var (section, position) = (0, -1);
            while (section < sections.Length && (position = sections[section].PositionOf(tag)) < 0)
            {
                section++;
            }

            FixFault? fault;
            if (section == sections.Length)
            {
                fault = CheckStray(tag);
            }
            else if (section < current && !_dialect.ToleratesStrayTags)
            {
                fault = Faults.OutOfSection(_dialect, tag);
            }
            else
            {
                current = section;
                fault = CheckMember(sections[section], position, ref seen[section]);
            }

            if (fault is not null)
            {
                return fault;
            }
        }

        for (var section = 0; section < sections.Length; section++)
        {
            if (FirstMissing(sections[section], seen[section]) is { } missing)
            {
                return Faults.Missing(missing, _definition);
            }
        }

        return null;
    }

    private FixFault? CheckStray(int tag)
    {
        // A field cut off from its entry must not be disregarded: the rest of the entry would be applied without it.
        if (_tagAfterGroup is not null && _definition.Body.GroupHolding(tag) is { } count)
        {
            return Faults.CutOffFromGroup(_dialect, count, tag, _tagAfterGroup.Value);
        }

        if (!_dialect.ToleratesStrayTags || tag <= 0)
        {
            return Faults.NotInMessage(_dialect, tag, _definition);
        }

        _message.Disregard(_index++);
        return null;
    }

    private FixFault? CheckMember(FieldLayout layout, int position, ref UInt128 seen)
    {
        var bit = UInt128.One << position;
        if ((seen & bit) != UInt128.Zero)
        {
            return Faults.Repeated(layout.Members[position].Field);
        }

        seen |= bit;
        return CheckField(layout, position);
    }

    /// <summary>Checks the current field and steps past it, and past its entries if it counts a group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FixFault? CheckField(FieldLayout layout, int position)
    {
        if (layout.Rules[position].Passes(_message.Bytes, ref _message.Slots[_index++]))
        {
            return null;
        }

        var member = layout.Members[position];
        return CheckValue(member.Field, _index - 1)
            ?? (member.Entry is { } entry ? CheckGroup(member.Field, entry) : null);
    }

    private FixFault? CheckGroup(FieldDefinition count, FieldLayout entry)
    {
        var tags = _message.Tags;
        var declared = _message.NumberAt(_index - 1);
        var opening = entry.Members[0].Field;
        var start = _index;
        var found = 0;
        var seen = UInt128.Zero;
        while (_index < tags.Length && entry.PositionOf(tags[_index]) is >= 0 and var position)
        {
            if (position == 0)
            {
                if (found > 0 && FirstMissing(entry, seen) is { } missing)
                {
                    return Faults.MissingFromEntry(missing, count, found);
                }

                if (found == 1 && SkipRepeats(entry, start) is > 0 and var repeats)
                {
                    found += repeats;
                    continue;
                }

                found++;
                seen = UInt128.Zero;
            }

            var bit = UInt128.One << position;
            if (found == 0 || (seen & bit) != UInt128.Zero)
            {
                var field = entry.Members[position].Field;
                return found == 0 || found < declared
                    ? Faults.WrongOpening(count, opening, found + 1, field)
                    : Faults.Repeated(field);
            }

            seen |= bit;
            if (CheckField(entry, position) is { } fault)
            {
                return fault;
            }
        }

        _tagAfterGroup = _index < tags.Length ? tags[_index] : null;
        if (found != declared)
        {
            return found < declared && Interrupts(entry) is { } intruder
                ? Faults.NotInGroup(_dialect, count, intruder)
                : Faults.WrongCount(count, declared, found);
        }

        return found == 0 || FirstMissing(entry, seen) is not { } absent ? null
            : Interrupts(entry) is { } tag ? Faults.NotInGroup(_dialect, count, tag)
            : Faults.MissingFromEntry(absent, count, found);
    }

    /// <summary>
    /// Steps past the entries that have the same tags as the sound one before them, and returns how many. Only their
    /// values need checking, a column at a time. At any fault it skips none, so that the first fault is the one found.
    /// </summary>
    private int SkipRepeats(FieldLayout entry, int modelStart)
    {
        var tags = _message.Tags;
        var width = _index - modelStart;
        var repeats = tags[_index..].CommonPrefixLength(tags[modelStart..]) / width;
        var fields = _message.Slots[..(_index + (repeats * width))];
        for (var column = modelStart; column < _index; column++)
        {
            var position = entry.PositionOf(tags[column]);
            var (member, rule) = (entry.Members[position], entry.Rules[position]);
            if (member.Entry is not null)
            {
                return 0;
            }

            for (var index = column; (index = rule.NextFailure(_message.Bytes, fields, index, width)) < fields.Length;)
            {
                if (CheckValue(member.Field, index) is not null)
                {
                    return 0;
                }
            }
        }

        _index = fields.Length;
        return repeats;
    }

    /// <summary>The current tag, if it has no place in the group but more of the group's fields follow.</summary>
    private readonly int? Interrupts(FieldLayout entry)
    {
        var rest = _message.Tags[_index..];
        if (rest.IsEmpty || _definition.Body.GroupHolding(rest[0]) is not null)
        {
            return null;
        }

        foreach (var tag in rest)
        {
            if (entry.PositionOf(tag) >= 0)
            {
                return rest[0];
            }
        }

        return null;
    }

    private readonly FixFault? CheckValue(FieldDefinition field, int index)
    {
        var value = _message.ValueAt(index);
        ref var number = ref _message.Slots[index].Number;
        var status = field.Type switch
        {
            FieldType.String => ValueStatus.Valid,
            FieldType.Price or FieldType.Qty => FixValue.ParseDecimal(value, out number),
            FieldType.Int => FixValue.ParseInteger(value, out number),
            FieldType.SeqNum or FieldType.Length or FieldType.NumInGroup => ParseCount(value, out number),
            FieldType.Char => WellFormed(value.Length == 1),
            FieldType.Boolean => WellFormed(value is [(byte)'Y' or (byte)'N']),
            FieldType.UtcTimestamp => WellFormed(FixValue.TryParseTimestamp(value, out _)),
            FieldType.LocalMktDate => WellFormed(FixValue.TryParseDate(value, out _)),
            FieldType.MonthYear => WellFormed(FixValue.IsMonth(value)),
            FieldType.Float => WellFormed(FixValue.ParseDecimal(value, out _) != ValueStatus.Malformed),
            _ => WellFormed(FollowsItsLength(field, index)),
        };

        return status == ValueStatus.Valid
            && !value.IsEmpty
            && value.Length <= field.MaxLength
            && (!field.HasChoices || field.IsChoice(value))
                ? null
                : Faults.WrongValue(_dialect, field, value, status);
    }

    private readonly bool FollowsItsLength(FieldDefinition data, int index) =>
        index > 0
        && _message.Tags[index - 1] == Tag.LengthOf(data.Tag)
        && _message.NumberAt(index - 1) == _message.ValueAt(index).Length;

    private static ValueStatus ParseCount(ReadOnlySpan<byte> value, out long count)
    {
        var status = FixValue.ParseInteger(value, out count);
        return status == ValueStatus.Valid && count is < 0 or > FixValue.MaxCount ? ValueStatus.OutOfRange : status;
    }

    private static ValueStatus WellFormed(bool holds) => holds ? ValueStatus.Valid : ValueStatus.Malformed;

    private static FieldDefinition? FirstMissing(FieldLayout layout, UInt128 seen) =>
        (layout.Required & ~seen) is var missing && missing == UInt128.Zero
            ? null
            : layout.Members[(int)UInt128.TrailingZeroCount(missing)].Field;
}
