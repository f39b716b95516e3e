using System.Runtime.CompilerServices;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Definitions;

/// <summary>Passes the usual text, prices and sizes, which are nearly all of a quote, without a call.</summary>
/// <param name="MaxLength">Zero if the field always needs a closer look.</param>
internal readonly record struct QuickRule(int MaxLength, FieldType Type)
{
    public static QuickRule Of(FieldDefinition field) => field switch
    {
        { HasChoices: true } => default,
        { Type: FieldType.String } => new(field.MaxLength, field.Type),
        { Type: FieldType.Price or FieldType.Qty } => new(Math.Min(field.MaxLength, ShortNumber.MaxLength), field.Type),
        _ => default,
    };

    /// <summary>Reads the field's number, if it has one. False says only that it needs a closer look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Passes(ReadOnlySpan<byte> message, ref FieldSlot field) =>
        (uint)(field.Length - 1) < (uint)MaxLength && (Type == FieldType.String || (Type == FieldType.Qty
            ? ShortNumber.TryReadWhole(message, field.Start, field.Length, out field.Number)
            : ShortNumber.TryReadDecimal(message, field.Start, field.Length, out field.Number)));

    /// <summary>Steps on from a field to the first that does not pass, or else beyond the last.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int NextFailure(ReadOnlySpan<byte> message, Span<FieldSlot> fields, int index, int step)
    {
        var rule = this;
        do
        {
            index += step;
        }
        while ((uint)index < (uint)fields.Length && rule.Passes(message, ref fields[index]));
        return index;
    }
}
