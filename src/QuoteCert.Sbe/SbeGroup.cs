using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Sbe;

/// <summary>The entries of a repeating group, as bytes.</summary>
public readonly ref struct RawGroup
{
    private readonly ReadOnlySpan<byte> _entries;

    private RawGroup(int entryLength, int declaredCount, ReadOnlySpan<byte> rest)
    {
        EntryLength = entryLength;
        DeclaredCount = declaredCount;
        Count = entryLength == 0 ? 0 : Math.Min(declaredCount, rest.Length / entryLength);
        _entries = rest[..(Count * entryLength)];
    }

    public int EntryLength { get; }

    public int DeclaredCount { get; }

    /// <summary>The entries that are really there.</summary>
    public int Count { get; }

    public ReadOnlySpan<byte> this[int index] => _entries.Slice(index * EntryLength, EntryLength);

    /// <summary>Reads the group at the front of the bytes and steps over it. Nothing follows one that is cut.</summary>
    internal static RawGroup Take(scoped ref ReadOnlySpan<byte> rest, GroupLayout layout)
    {
        var bytes = rest;
        rest = [];
        if (bytes.Length < layout.HeaderLength)
        {
            return default;
        }

        var entries = bytes[layout.HeaderLength..];
        var group = new RawGroup(
            BinaryPrimitives.ReadUInt16LittleEndian(bytes), bytes[layout.HeaderLength - 1], entries);
        if (group.Count == group.DeclaredCount)
        {
            rest = entries[group._entries.Length..];
        }

        return group;
    }
}

/// <summary>The entries of a repeating group, as structs.</summary>
public readonly ref struct SbeGroup<T>(RawGroup raw)
    where T : unmanaged
{
    private readonly RawGroup _raw = raw;

    public int Count => _raw.Count;

    public T this[int index] => SbeBlock.Read<T>(_raw[index]);

    /// <summary>The entry where it lies or, if its sender's version has fewer fields, completed in the spare.</summary>
    public ref readonly T At(int index, ref T spare)
    {
        if (_raw.EntryLength >= Unsafe.SizeOf<T>())
        {
            return ref MemoryMarshal.AsRef<T>(_raw[index]);
        }

        spare = this[index];
        return ref spare;
    }

    public Enumerator GetEnumerator() => new(this);

    public T[] ToArray()
    {
        var entries = new T[Count];
        for (var index = 0; index < entries.Length; index++)
        {
            entries[index] = this[index];
        }

        return entries;
    }

    public ref struct Enumerator(SbeGroup<T> group)
    {
        private readonly SbeGroup<T> _group = group;
        private int _index = -1;

        public readonly T Current => _group[_index];

        public bool MoveNext() => ++_index < _group.Count;
    }
}
