using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace QuoteCert.Fix.Wire;

/// <summary>
/// Reads the tags of two or three digits, which are all of a quote entry's, by looking up a field's first four bytes.
/// Tags of data are left out, since a separator need not end their values.
/// </summary>
internal static class UsualTags
{
    public const int Window = 4;

    private static readonly Opening[] ByKey = Tabulate();

    /// <param name="field">Its first four bytes.</param>
    /// <param name="length">Of the tag with its equals sign.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<byte> field, out int tag, out int length)
    {
        var word = BinaryPrimitives.ReadUInt32LittleEndian(field);
        ref readonly var opening = ref ByKey[KeyOf(word)];
        (tag, length) = (opening.Tag, opening.Length);
        return (word & opening.Mask) == opening.Word;
    }

    /// <summary>The low halves of the first three bytes, which differ for each digit and the equals sign.</summary>
    private static uint KeyOf(uint word) => (word & 0x0F0F) | ((word >> 12) & 0x00F0);

    private static Opening[] Tabulate()
    {
        var table = new Opening[1 << 12];
        Array.Fill(table, new Opening(Word: 1, Mask: 0, Tag: 0, Length: 0));
        for (var tag = 10; tag < 1_000; tag++)
        {
            var text = $"{tag}=";
            var word = BinaryPrimitives.ReadUInt32LittleEndian(Encoding.ASCII.GetBytes(text.PadRight(Window, '\0')));
            if (Tag.LengthOf(tag) == 0)
            {
                table[KeyOf(word)] = new Opening(word, uint.MaxValue >> (8 * (Window - text.Length)), tag, text.Length);
            }
        }

        return table;
    }

    private readonly record struct Opening(uint Word, uint Mask, int Tag, int Length);
}
