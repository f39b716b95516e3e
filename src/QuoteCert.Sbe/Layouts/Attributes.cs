namespace QuoteCert.Sbe.Layouts;

/// <summary>Marks a packed struct as a message's root block, and lists its groups' entry structs in order.</summary>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class TemplateAttribute(ushort id, params Type[] groups) : Attribute
{
    public ushort Id { get; } = id;

    public IReadOnlyList<Type> Groups { get; } = groups;

    /// <summary>The message ends with a variable-length field: a 16-bit length, then that many bytes.</summary>
    public bool EndsWithData { get; init; }
}

/// <summary>Marks a packed struct as one entry of a repeating group.</summary>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class GroupAttribute(int tag, string name) : Attribute
{
    public int Tag { get; } = tag;

    public string Name { get; } = name;

    /// <summary>The group's header opens with the entry length and ends with a one-byte count.</summary>
    public int HeaderLength { get; init; } = 3;
}

/// <summary>A field's FIX tag. A field without one is a run of fields that several messages share.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class TagAttribute(int tag) : Attribute
{
    public int Tag { get; } = tag;

    /// <summary>The schema version that added the field. A block from an earlier one ends before it.</summary>
    public int Since { get; init; }
}

/// <summary>Marks an enum whose values are characters. Where such a field is optional, its null is zero.</summary>
[AttributeUsage(AttributeTargets.Enum)]
public sealed class CharacterAttribute : Attribute;
