namespace QuoteCert.Fix.Definitions;

public enum Presence : byte
{
    Optional,
    Required,

    /// <summary>The client must send it, though the venue's own messages may lack it.</summary>
    RequiredOfClient,
}

/// <param name="Entry">For a group's count, the layout of one entry. Its first field opens each entry.</param>
public sealed record LayoutMember(FieldDefinition Field, Presence Presence, FieldLayout? Entry = null);

/// <summary>The fields that may appear at one level: a header, a body, a trailer or a group's entry.</summary>
public sealed class FieldLayout
{
    /// <summary>Validation keeps one bit for each member.</summary>
    private const int MaxMembers = 128;

    private readonly LayoutMember[] _members;
    private readonly sbyte[] _positionByTag;

    public FieldLayout(IEnumerable<LayoutMember> members)
    {
        _members = [.. members];
        ArgumentOutOfRangeException.ThrowIfGreaterThan(_members.Length, MaxMembers, nameof(members));
        Rules = [.. _members.Select(member => QuickRule.Of(member.Field))];
        _positionByTag = new sbyte[_members.Max(member => member.Field.Tag) + 1];
        _positionByTag.AsSpan().Fill(-1);
        for (var position = 0; position < _members.Length; position++)
        {
            _positionByTag[_members[position].Field.Tag] = (sbyte)position;
            Required |= _members[position].Presence == Presence.Optional ? UInt128.Zero : UInt128.One << position;
        }
    }

    public ReadOnlySpan<LayoutMember> Members => _members;

    internal UInt128 Required { get; }

    internal QuickRule[] Rules { get; }

    /// <summary>The tag's place in <see cref="Members"/>, or -1.</summary>
    public int PositionOf(int tag) => (uint)tag < (uint)_positionByTag.Length ? _positionByTag[tag] : -1;

    public LayoutMember? Find(int tag) => PositionOf(tag) is >= 0 and var position ? _members[position] : null;

    /// <summary>The count field of the group, at any depth, whose entries may hold the tag.</summary>
    public FieldDefinition? GroupHolding(int tag)
    {
        foreach (var member in _members)
        {
            var count = member.Entry?.Find(tag) is null ? member.Entry?.GroupHolding(tag) : member.Field;
            if (count is not null)
            {
                return count;
            }
        }

        return null;
    }
}
