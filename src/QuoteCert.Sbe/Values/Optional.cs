using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuoteCert.Sbe.Values;

/// <summary>
/// A number or code that may be null. CME's schemas give up each integer type's largest value for that. Zeroed memory
/// is zero, not null, so layouts initialize these fields and messages are made with <c>new</c>.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly record struct Optional<T> : IOptional
    where T : unmanaged
{
    private static readonly T Null = Largest();

    private readonly T _raw;

    private Optional(T raw) => _raw = raw;

    public bool IsNull => Unsafe.SizeOf<T>() switch
    {
        // The JIT keeps only the arm that fits, where an equality comparer would cost a call.
        sizeof(byte) => Matches<byte>(),
        sizeof(ushort) => Matches<ushort>(),
        sizeof(uint) => Matches<uint>(),
        _ => Matches<ulong>(),
    };

    public T? Value => IsNull ? null : _raw;

    object? IOptional.Boxed => Value;

    public static implicit operator Optional<T>(T? value) => new(value ?? Null);

    public override string ToString() => Value?.ToString() ?? "null";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Matches<TBits>()
        where TBits : unmanaged, IEquatable<TBits> =>
        Unsafe.BitCast<T, TBits>(_raw).Equals(Unsafe.BitCast<T, TBits>(Null));

    private static T Largest()
    {
        // Enums and wrappers such as a price hold one integer.
        var integer = typeof(T);
        while (!integer.IsPrimitive)
        {
            integer = integer.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .Single().FieldType;
        }

        var value = default(T);
        var bytes = MemoryMarshal.AsBytes(new Span<T>(ref value));
        bytes.Fill(0xFF);
        if (Type.GetTypeCode(integer) is TypeCode.SByte or TypeCode.Int16 or TypeCode.Int32 or TypeCode.Int64)
        {
            bytes[^1] = 0x7F;
        }

        return value;
    }
}

internal interface IOptional
{
    object? Boxed { get; }
}
