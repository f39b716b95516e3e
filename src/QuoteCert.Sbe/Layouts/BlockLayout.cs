using System.Collections.Frozen;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace QuoteCert.Sbe.Layouts;

/// <summary>The fields of a packed struct, read from its declaration.</summary>
public abstract class BlockLayout
{
    private readonly FrozenDictionary<int, FieldLayout> _byTag;

    protected BlockLayout(Type type)
    {
        Type = type;
        Length = RuntimeHelpers.SizeOf(type.TypeHandle);
        Fields = [.. FieldsOf(type, offset: 0)];
        ShortestLength = Fields.FirstOrDefault(field => field.Since > 0)?.Offset ?? Length;
        _byTag = Fields.DistinctBy(field => field.Tag).ToFrozenDictionary(field => field.Tag);
    }

    public Type Type { get; }

    public int Length { get; }

    /// <summary>The block's length in the first version that had it. No sender has a reason to send less.</summary>
    public int ShortestLength { get; }

    public IReadOnlyList<FieldLayout> Fields { get; }

    public FieldLayout? Find(int tag) => _byTag.TryGetValue(tag, out var field) ? field : null;

    private static IEnumerable<FieldLayout> FieldsOf(Type type, int offset)
    {
        if (type.StructLayoutAttribute?.Pack != 1)
        {
            throw new ArgumentException($"{type.Name} needs [StructLayout(LayoutKind.Sequential, Pack = 1)].");
        }

        const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        foreach (var field in type.GetFields(Declared).OrderBy(field => field.MetadataToken))
        {
            // A private field is padding.
            var members = field.GetCustomAttribute<TagAttribute>() is { } tag
                ? [new FieldLayout(field.Name, tag.Tag, offset, field.FieldType, tag.Since)]
                : field.IsPublic ? FieldsOf(field.FieldType, offset) : [];
            foreach (var member in members)
            {
                yield return member;
            }

            offset += RuntimeHelpers.SizeOf(field.FieldType.TypeHandle);
        }
    }
}

public sealed class MessageLayout : BlockLayout
{
    internal MessageLayout(Type type)
        : base(type)
    {
        var template = type.GetCustomAttribute<TemplateAttribute>()
            ?? throw new ArgumentException($"{type.Name} needs a [Template] attribute.");
        TemplateId = template.Id;
        Name = type.Name.TrimEnd("0123456789".ToCharArray());
        EndsWithData = template.EndsWithData;
        GroupArray = [.. template.Groups.Select(entry => new GroupLayout(entry))];
    }

    public ushort TemplateId { get; }

    /// <summary>The schema's name for it, without the template number.</summary>
    public string Name { get; }

    public bool EndsWithData { get; }

    public ReadOnlySpan<GroupLayout> Groups => GroupArray;

    private GroupLayout[] GroupArray { get; }

    public static MessageLayout Of<T>()
        where T : unmanaged => Cached<T>.Layout;

    private static class Cached<T>
    {
        public static readonly MessageLayout Layout = new(typeof(T));
    }
}

public sealed class GroupLayout : BlockLayout
{
    internal GroupLayout(Type entry)
        : base(entry)
    {
        var group = entry.GetCustomAttribute<GroupAttribute>()
            ?? throw new ArgumentException($"{entry.Name} needs a [Group] attribute.");
        (Tag, Name, HeaderLength) = (group.Tag, group.Name, group.HeaderLength);
    }

    public int Tag { get; }

    public string Name { get; }

    public int HeaderLength { get; }
}
