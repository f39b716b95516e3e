using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.Layouts;

/// <summary>Where a field lies in its block, and how to show it to a person.</summary>
public sealed record FieldLayout(string Name, int Tag, int Offset, Type Type, int Since)
{
    public int Size { get; } = RuntimeHelpers.SizeOf(Type.TypeHandle);

    public int End => Offset + Size;

    /// <summary>The enum of the field's values, if it has one.</summary>
    public Type? Codes { get; } = Type.GenericTypeArguments.Append(Type).FirstOrDefault(type => type.IsEnum);

    /// <summary>The value as text, and its name if it is a known code. Null for a null or empty field.</summary>
    public (string Value, string? Meaning)? Describe(ReadOnlySpan<byte> block)
    {
        var bytes = block.Slice(Offset, Size);
        var boxed = RuntimeHelpers.Box(ref MemoryMarshal.GetReference(bytes), Type.TypeHandle);
        return (boxed is IOptional optional ? optional.Boxed : boxed) switch
        {
            Enum code when code.GetType().IsDefined(typeof(CharacterAttribute), inherit: false) =>
                bytes[0] == 0 ? null : (Ascii.Escaped(bytes), NameOf(code)),
            Enum code => (code.ToString("D"), NameOf(code)),
            var value when Convert.ToString(value, CultureInfo.InvariantCulture) is { Length: > 0 } text =>
                (text, null),
            _ => null,
        };
    }

    private static string? NameOf(Enum code) =>
        code.GetType().IsDefined(typeof(FlagsAttribute), inherit: false)
            ? code.ToString() is var names && char.IsLetter(names[0]) ? names : null
            : Enum.GetName(code.GetType(), code);
}
