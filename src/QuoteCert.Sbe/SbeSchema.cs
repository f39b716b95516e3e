using System.Buffers.Binary;
using System.Collections.Frozen;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Sbe;

/// <summary>The eight bytes that open every SBE message.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly record struct SbeHeader(ushort BlockLength, ushort TemplateId, ushort SchemaId, ushort Version)
{
    public const int Length = 8;
}

/// <summary>A set of message structs. They are little-endian like the wire, so a block is read by copying it.</summary>
public sealed class SbeSchema(ushort id, ushort version, params Type[] messages)
{
    private readonly FrozenDictionary<int, MessageLayout> _layouts =
        messages.Select(type => new MessageLayout(type)).ToFrozenDictionary(layout => (int)layout.TemplateId);

    public ushort Id => id;

    /// <summary>The version that is written.</summary>
    public ushort Version => version;

    public IEnumerable<MessageLayout> Layouts => _layouts.Values.OrderBy(layout => layout.TemplateId);

    public MessageLayout? Find(int templateId) => _layouts.TryGetValue(templateId, out var layout) ? layout : null;

    /// <summary>Views the bytes of one message, from its SBE header to its end.</summary>
    public SbeMessage Read(ReadOnlySpan<byte> message) => new(this, message);

    /// <summary>Writes the header, the block and any groups empty. Returns the length.</summary>
    public int Write<T>(Span<byte> target, in T root)
        where T : unmanaged => Write<T, byte, byte>(target, root, [], []);

    public int Write<T, TEntry>(Span<byte> target, in T root, ReadOnlySpan<TEntry> entries)
        where T : unmanaged
        where TEntry : unmanaged => Write<T, TEntry, byte>(target, root, entries, []);

    /// <summary>Each list of entries goes into the group of its type, and the other groups are empty.</summary>
    public int Write<T, TFirst, TSecond>(
        Span<byte> target, in T root, ReadOnlySpan<TFirst> first, ReadOnlySpan<TSecond> second)
        where T : unmanaged
        where TFirst : unmanaged
        where TSecond : unmanaged
    {
        var length = WriteRoot(target, root);
        var layout = MessageLayout.Of<T>();
        foreach (var group in layout.Groups)
        {
            length += group.Type == typeof(TFirst) ? WriteGroup(target[length..], group, first)
                : group.Type == typeof(TSecond) ? WriteGroup(target[length..], group, second)
                : WriteGroup<byte>(target[length..], group, []);
        }

        if (layout.EndsWithData)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(target[length..], 0);
            length += sizeof(ushort);
        }

        return length;
    }

    /// <summary>Writes the header and the block alone, for a caller that adds the groups itself.</summary>
    public int WriteRoot<T>(Span<byte> target, in T root)
        where T : unmanaged
    {
        var size = Unsafe.SizeOf<T>();
        MemoryMarshal.Write(target, new SbeHeader((ushort)size, MessageLayout.Of<T>().TemplateId, id, version));
        MemoryMarshal.Write(target[SbeHeader.Length..], root);
        return SbeHeader.Length + size;
    }

    /// <exception cref="OverflowException">There are more than 255 entries.</exception>
    public static int WriteGroup<TEntry>(Span<byte> target, GroupLayout group, ReadOnlySpan<TEntry> entries)
        where TEntry : unmanaged
    {
        var header = target[..group.HeaderLength];
        header.Clear();
        BinaryPrimitives.WriteUInt16LittleEndian(header, (ushort)group.Length);
        header[^1] = checked((byte)entries.Length);
        MemoryMarshal.AsBytes(entries).CopyTo(target[header.Length..]);
        return header.Length + (entries.Length * group.Length);
    }
}
