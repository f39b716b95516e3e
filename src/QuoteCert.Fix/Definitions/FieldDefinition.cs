using System.Text;

namespace QuoteCert.Fix.Definitions;

/// <summary>Named as in a QuickFIX dictionary.</summary>
public enum FieldType : byte
{
    String,
    Char,
    Boolean,
    Int,
    SeqNum,
    Length,
    NumInGroup,
    Price,
    Qty,

    /// <summary>A decimal that the venue never reads, and so of any precision.</summary>
    Float,
    UtcTimestamp,
    LocalMktDate,
    MonthYear,
    Data,
}

/// <summary>One of the values that a field may take.</summary>
public sealed record FieldChoice(string Value, string Name);

public sealed class FieldDefinition
{
    private readonly bool[] _singleCharacters = new bool[256];

    /// <param name="choices">None means that any value of the type will do.</param>
    public FieldDefinition(
        int tag, string name, FieldType type, IEnumerable<FieldChoice> choices, int maxLength = int.MaxValue)
    {
        (Tag, Name, Type, MaxLength) = (tag, name, type, maxLength);
        Choices = [.. choices];
        HasChoices = Choices.Count > 0;
        foreach (var choice in Choices.Where(choice => choice.Value.Length == 1))
        {
            _singleCharacters[choice.Value[0]] = true;
        }
    }

    public int Tag { get; }

    public string Name { get; }

    public FieldType Type { get; }

    public int MaxLength { get; }

    public IReadOnlyList<FieldChoice> Choices { get; }

    public bool HasChoices { get; }

    public bool IsChoice(ReadOnlySpan<byte> value) =>
        (value is [var character] && _singleCharacters[character]) || NameOf(value) is not null;

    /// <summary>Whether it is the value that leaving the field out would mean: an amount of zero, or N.</summary>
    public bool AsksForNothing(ReadOnlySpan<byte> value) => Type switch
    {
        FieldType.Boolean => value is [(byte)'N'],
        FieldType.Char or FieldType.Price or FieldType.Qty or FieldType.Float or FieldType.NumInGroup =>
            !value.ContainsAnyExcept("0."u8),
        _ => false,
    };

    /// <summary>What a value means, if the field lists it.</summary>
    public string? NameOf(ReadOnlySpan<byte> value)
    {
        while (Type == FieldType.Int && value is [(byte)'0', _, ..])
        {
            value = value[1..];
        }

        for (var index = 0; index < Choices.Count; index++)
        {
            if (Ascii.Equals(value, Choices[index].Value))
            {
                return Choices[index].Name;
            }
        }

        return null;
    }

    public override string ToString() => $"{Name} ({Tag})";
}
