using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.Tests;

/// <summary>Holds a message struct against CME's definition of it.</summary>
internal static class LayoutAssert
{
    /// <summary>
    /// Compares names, tags, offsets, sizes, kinds and the versions that added them, then that a message made with
    /// <c>new</c> has the schema's null in every optional field and zero in every other.
    /// </summary>
    public static void Matches(SchemaTable schema, MessageLayout layout)
    {
        var expected = schema.Messages[layout.TemplateId];
        Assert.Equal(expected.Name, layout.Type.Name);
        Assert.Equal(expected.EndsWithData, layout.EndsWithData);
        Matches(expected, layout);

        var groups = layout.Groups.ToArray();
        Assert.Equal(
            expected.Groups.Select(group => (group.Name, group.Id, group.HeaderLength)),
            groups.Select(group => (group.Name, group.Tag, group.HeaderLength)));
        Assert.All(expected.Groups.Zip(groups), pair => Matches(pair.First, pair.Second));
    }

    private static void Matches(SchemaBlock expected, BlockLayout layout)
    {
        var blank = BlankOf(layout);
        Assert.Equal(expected.Length, layout.Length);
        Assert.Equal(
            expected.Fields.Select(field => Line(
                $"{field.Name} {field.Tag} at {field.Offset}+{field.Size} since {field.Since} {field.Primitive}",
                field.Null ?? new byte[field.Size])),
            layout.Fields.Select(field => Line(
                $"{field.Name} {field.Tag} at {field.Offset}+{field.Size} since {field.Since} {Primitive(field.Type)}",
                blank[field.Offset..field.End])));

        foreach (var (definition, field) in expected.Fields.Zip(layout.Fields))
        {
            if (field.Codes is { } codes)
            {
                Assert.Subset(CodesOf(codes, definition.Primitive), definition.Codes.ToHashSet());
            }

            if (definition.Null is not null)
            {
                Assert.Null(field.Describe(blank));
            }
        }
    }

    private static string Line(string place, byte[] blank) => $"{place} blank {Convert.ToHexString(blank)}";

    private static byte[] BlankOf(BlockLayout layout)
    {
        var handle = GCHandle.Alloc(Activator.CreateInstance(layout.Type), GCHandleType.Pinned);
        var bytes = new byte[RuntimeHelpers.SizeOf(layout.Type.TypeHandle)];
        Marshal.Copy(handle.AddrOfPinnedObject(), bytes, 0, bytes.Length);
        handle.Free();
        return bytes;
    }

    private static string Primitive(Type type) => type switch
    {
        _ when type.Name == typeof(Text<>).Name || type.IsDefined(typeof(CharacterAttribute), false) => "char",
        { IsPrimitive: true } => type.Name.ToLowerInvariant() switch
        {
            "byte" => "uint8",
            "sbyte" => "int8",
            var name => name,
        },
        _ => Primitive(type.GetRuntimeFields().First(field => !field.IsStatic).FieldType),
    };

    private static HashSet<string> CodesOf(Type codes, string primitive) =>
    [
        .. Enum.GetValuesAsUnderlyingType(codes).Cast<object>()
            .Select(code => primitive == "char" ? $"{(char)(byte)code}" : $"{code}"),
    ];
}
