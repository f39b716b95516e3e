using System.Buffers.Binary;
using System.Collections.Frozen;
using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Sbe.ILink3;

public enum CodeFault : byte
{
    None,

    /// <summary>The schema does not list the value, or one of its bits.</summary>
    Unlisted,

    /// <summary>The digit 0 in an optional character, which some generated codecs send for null.</summary>
    DigitForNull,

    /// <summary>SplitMsg, which only the exchange sets, is not null.</summary>
    SplitMessageSet,
}

/// <summary>A field whose values the schema lists: an enum, a boolean or a bit set.</summary>
public sealed class CodedField
{
    /// <summary>By template: those of the root block, and then of each group.</summary>
    private static readonly FrozenDictionary<int, CodedField[][]> ByTemplate = Frame.Schema.Layouts.ToFrozenDictionary(
        layout => (int)layout.TemplateId,
        layout => Array.ConvertAll<BlockLayout, CodedField[]>(
            [layout, .. layout.Groups], block => [.. block.Fields.SelectMany(From)]));

    // By value. Any value beyond its end is unlisted.
    private readonly CodeFault[] _faults;

    private CodedField(FieldLayout field, Type codes)
    {
        var listed = Enum.GetValuesAsUnderlyingType(codes).Cast<IConvertible>().Select(c => c.ToInt32(null)).ToList();
        var isSet = codes.IsDefined(typeof(FlagsAttribute), inherit: false);
        var isCharacter = codes.IsDefined(typeof(CharacterAttribute), inherit: false);
        var bits = listed.Aggregate((all, bit) => all | bit);
        Field = field;
        Choices = isSet
            ? $"only the bits of {bits}"
            : string.Join(", ", listed.Select(Show)) + (field.Type == codes ? "" : ", null");
        _faults = [.. Enumerable.Range(0, Math.Max(byte.MaxValue, listed.Max()) + 1).Select(Judge)];

        string Show(int code) => !isCharacter ? $"{code}" : code == 0 ? "null" : $"'{(char)code}'";

        CodeFault Judge(int value) =>
            field.Type != codes && value == byte.MaxValue ? CodeFault.None
            : field.Tag == Tags.SplitMsg ? CodeFault.SplitMessageSet
            : (isSet ? (value & ~bits) == 0 : listed.Contains(value)) ? CodeFault.None
            : isCharacter && value == '0' && listed.Contains(0) ? CodeFault.DigitForNull
            : CodeFault.Unlisted;
    }

    public FieldLayout Field { get; }

    /// <summary>Its values, for a person.</summary>
    public string Choices { get; }

    /// <summary>The message's first field with this fault. It allocates nothing.</summary>
    public static (CodedField Coded, int Value)? Find(in SbeMessage message, CodeFault fault)
    {
        if (message.Layout is not { } layout)
        {
            return null;
        }

        var blocks = ByTemplate[layout.TemplateId];
        var found = Find(blocks[0], message.Block, fault);
        for (var index = 1; index < blocks.Length; index++)
        {
            var entries = blocks[index].Length == 0 ? default : message.GroupAt(index - 1);
            for (var entry = 0; entry < entries.Count; entry++)
            {
                found ??= Find(blocks[index], entries[entry], fault);
            }
        }

        return found;
    }

    private static (CodedField, int)? Find(CodedField[] fields, ReadOnlySpan<byte> block, CodeFault fault)
    {
        foreach (var coded in fields)
        {
            var field = coded.Field;
            if (field.End > block.Length)
            {
                break;
            }

            int value = field.Size == 1
                ? block[field.Offset]
                : BinaryPrimitives.ReadUInt16LittleEndian(block[field.Offset..]);
            if ((value < coded._faults.Length ? coded._faults[value] : CodeFault.Unlisted) == fault)
            {
                return (coded, value);
            }
        }

        return null;
    }

    /// <summary>Error codes are open lists.</summary>
    private static IEnumerable<CodedField> From(FieldLayout field) =>
        field.Codes is { } codes && field.Tag != Tags.ErrorCodes ? [new CodedField(field, codes)] : [];
}
