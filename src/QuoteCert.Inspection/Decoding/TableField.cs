using System.Globalization;
using System.Numerics;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Inspection.Decoding;

internal readonly record struct Primitive(int Size, bool IsText, bool IsSigned);

/// <param name="Names">By code or, for a set, by bit number.</param>
internal sealed record TableCodes(bool IsSet, Dictionary<string, string> Names);

/// <summary>A field of a <see cref="TemplateTable"/>, and how to show it to a person.</summary>
/// <param name="Members">One, or several for a decimal with its own exponent or a maturity.</param>
internal sealed record TableField(string Name, int Tag, int Offset, Primitive[] Members)
{
    public int End { get; } = Offset + Members.Sum(member => member.Size);

    /// <summary>The value of each member that means null. Empty for a field that is required.</summary>
    public required Int128[] Nulls { get; init; }

    public int Exponent { get; init; }

    /// <summary>The version that added the field. An older sender may have padding in its place.</summary>
    public int Since { get; init; }

    public TableCodes? Codes { get; init; }

    /// <summary>The value as text, and its name if it is a known code. Null for a null or empty field.</summary>
    public (string Value, string? Meaning)? Describe(ReadOnlySpan<byte> block)
    {
        var value = Members[0].IsText ? TextOf(block[Offset..End]) : NumberOf(block[Offset..End]);
        return value.Length == 0 ? null : (value, Codes is null ? null : NameOf(value, Codes));
    }

    private static string TextOf(ReadOnlySpan<byte> padded) => string.Concat(
        padded.TrimEnd((byte)0).ToArray().Select(code => code is >= 32 and < 127 ? $"{(char)code}" : $@"\x{code:X2}"));

    private static string? NameOf(string value, TableCodes codes)
    {
        if (!codes.IsSet)
        {
            return codes.Names.GetValueOrDefault(value);
        }

        var bits = uint.Parse(value, CultureInfo.InvariantCulture);
        var names = Enumerable.Range(0, 32)
            .Where(bit => (bits >> bit) % 2 == 1)
            .Select(bit => codes.Names.GetValueOrDefault($"{bit}", $"bit {bit}"));
        return bits == 0 ? null : string.Join(", ", names);
    }

    private string NumberOf(ReadOnlySpan<byte> bytes)
    {
        var numbers = new Int128?[Members.Length];
        foreach (var (index, member) in Members.Index())
        {
            var number = (Int128)new BigInteger(bytes[..member.Size], isUnsigned: !member.IsSigned);
            numbers[index] = index < Nulls.Length && number == Nulls[index] ? null : number;
            bytes = bytes[member.Size..];
        }

        return numbers switch
        {
            [null, ..] => "",
            [var mantissa, var exponent] => $"{mantissa}E{exponent}",
            [var year, var month, var day, var week] => $"{year}{month:00}{day:00}{(week is null ? "" : $"w{week}")}",
            [{ } days] when Members[0].Size == sizeof(ushort) && Name.EndsWith("Date", StringComparison.Ordinal) =>
                new MarketDate((ushort)days).ToString(),
            _ => ((decimal)numbers[0]!.Value / (decimal)Math.Pow(10, -Exponent)).ToString(CultureInfo.InvariantCulture),
        };
    }
}
