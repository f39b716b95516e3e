using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Sbe;

/// <summary>
/// A view of one received message. It steps by the block lengths on the wire and never reads past the end, whatever
/// the bytes are: a field that did not come reads as null. <see cref="FindFault"/> says whether all of it came.
/// </summary>
public readonly ref struct SbeMessage
{
    private readonly ReadOnlySpan<byte> _body;

    internal SbeMessage(SbeSchema schema, ReadOnlySpan<byte> message)
    {
        if (message.Length >= SbeHeader.Length)
        {
            Header = MemoryMarshal.Read<SbeHeader>(message);
            Layout = Header.SchemaId == schema.Id ? schema.Find(Header.TemplateId) : null;
            _body = message[SbeHeader.Length..];
        }
    }

    public SbeHeader Header { get; }

    public ushort TemplateId => Header.TemplateId;

    /// <summary>Null for a template that the schema does not have.</summary>
    public MessageLayout? Layout { get; }

    /// <summary>As much of the root block as came.</summary>
    public ReadOnlySpan<byte> Block => _body[..Math.Min(Header.BlockLength, _body.Length)];

    public T Root<T>()
        where T : unmanaged => SbeBlock.Read<T>(Block);

    /// <summary>A root field by its tag, for code that serves several templates. Null if it did not come.</summary>
    public T? Field<T>(int tag)
        where T : unmanaged =>
        Layout?.Find(tag) is { } field && field.End <= Block.Length
            ? MemoryMarshal.Read<T>(Block[field.Offset..field.End])
            : null;

    /// <summary>The group whose entries have this type; empty if the message has none.</summary>
    public SbeGroup<TEntry> Group<TEntry>()
        where TEntry : unmanaged
    {
        var groups = Layout is null ? [] : Layout.Groups;
        for (var index = 0; index < groups.Length; index++)
        {
            if (groups[index].Type == typeof(TEntry))
            {
                return new SbeGroup<TEntry>(GroupAt(index));
            }
        }

        return default;
    }

    /// <summary>The bytes of a group, by its position in <see cref="MessageLayout.Groups"/>.</summary>
    public RawGroup GroupAt(int index)
    {
        var group = default(RawGroup);
        var rest = _body[Block.Length..];
        foreach (var layout in Layout is null ? [] : Layout.Groups[..(index + 1)])
        {
            group = RawGroup.Take(ref rest, layout);
        }

        return group;
    }

    /// <summary>How many bytes are left over after all that the message's own headers declare.</summary>
    public int Surplus()
    {
        if (Layout is null)
        {
            return 0;
        }

        var rest = _body[Block.Length..];
        foreach (var layout in Layout.Groups)
        {
            RawGroup.Take(ref rest, layout);
        }

        return Math.Max(0, rest.Length - (Layout.EndsWithData ? DataLength(rest) : 0));
    }

    /// <summary>The first way in which the bytes fall short of what their own headers declare.</summary>
    public SbeFault? FindFault()
    {
        if (Header.BlockLength > _body.Length)
        {
            return new SbeFault(SbeFaultKind.BlockPastEnd, null, Header.BlockLength, _body.Length);
        }

        if (Layout is null)
        {
            return null;
        }

        if (!IsWhole(Layout, Header.BlockLength))
        {
            return new SbeFault(SbeFaultKind.BlockTooShort, null, Header.BlockLength, Layout.Length);
        }

        var rest = _body[Header.BlockLength..];
        foreach (var layout in Layout.Groups)
        {
            if (rest.Length < layout.HeaderLength)
            {
                return new SbeFault(SbeFaultKind.GroupHeaderMissing, layout, layout.HeaderLength, rest.Length);
            }

            var group = RawGroup.Take(ref rest, layout);
            if (group.DeclaredCount > 0 && !IsWhole(layout, group.EntryLength))
            {
                return new SbeFault(SbeFaultKind.BlockTooShort, layout, group.EntryLength, layout.Length);
            }

            if (group.Count < group.DeclaredCount)
            {
                return new SbeFault(SbeFaultKind.CountPastEnd, layout, group.DeclaredCount, group.Count);
            }
        }

        return Layout.EndsWithData && DataLength(rest) > rest.Length
            ? new SbeFault(SbeFaultKind.DataPastEnd, null, DataLength(rest), rest.Length)
            : null;
    }

    private static int DataLength(ReadOnlySpan<byte> data) =>
        sizeof(ushort) + (BinaryPrimitives.TryReadUInt16LittleEndian(data, out var size) ? size : 0);

    // An older sender's block stops before a later field, never in the middle of one.
    private static bool IsWhole(BlockLayout layout, int length) =>
        length >= layout.Length || (length >= layout.ShortestLength && IsBoundary(layout, length));

    private static bool IsBoundary(BlockLayout layout, int length)
    {
        var index = layout.Fields.Count - 1;
        while (layout.Fields[index].Offset >= length && index > 0)
        {
            index--;
        }

        return layout.Fields[index].End <= length;
    }
}

public enum SbeFaultKind : byte
{
    /// <summary>The root block is declared longer than the message. The numbers are lengths.</summary>
    BlockPastEnd,

    /// <summary>A block ends inside a field, or before one that every version has. Actual is its full length.</summary>
    BlockTooShort,

    /// <summary>The message ends where a group's header should be. The numbers are lengths.</summary>
    GroupHeaderMissing,

    /// <summary>A group declares more entries than there are. The numbers are counts.</summary>
    CountPastEnd,

    /// <summary>The closing variable-length field is absent or cut short. The numbers are lengths.</summary>
    DataPastEnd,
}

/// <param name="Group">Null when the fault is not in a group.</param>
public readonly record struct SbeFault(SbeFaultKind Kind, GroupLayout? Group, int Declared, int Actual);

internal static class SbeBlock
{
    public static T Read<T>(ReadOnlySpan<byte> block)
        where T : unmanaged => block.Length >= Unsafe.SizeOf<T>() ? MemoryMarshal.Read<T>(block) : Extend<T>(block);

    private static T Extend<T>(ReadOnlySpan<byte> block)
        where T : unmanaged
    {
        var value = Blank<T>.Value;
        block.CopyTo(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    private static class Blank<T>
        where T : unmanaged
    {
        public static readonly T Value = Activator.CreateInstance<T>();
    }
}
