using System.Collections.Frozen;
using QuoteCert.Gateways.Codes;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Gateways.ILink3;

/// <summary>
/// What a quote or an order carries through the engine for its reports to repeat: each field below that was not null,
/// as its index and its bytes, and then any party details that came on demand.
/// </summary>
internal sealed class RepeatedFields
{
    private const byte DefinitionMark = byte.MaxValue;

    private static readonly byte[] NullPrice = BitConverter.GetBytes(long.MaxValue);

    /// <summary>Journals hold these by index, so add only at the end.</summary>
    private static readonly (int Tag, byte[] Null)[] Fields =
    [
        (Tags.LiquidityFlag, [0xFF]),
        (Tags.ShortSaleType, [0xFF]),
        (Tags.QuoteEntryOpen, [0xFF]),
        (Tags.MMProtectionReset, [0]),
        (Tags.ManagedOrder, [0xFF]),
        (Tags.ExecInst, [0]),
        (Tags.ExecutionMode, [0]),
        (Tags.MinQty, [0xFF, 0xFF, 0xFF, 0xFF]),
        (Tags.DisplayQty, [0xFF, 0xFF, 0xFF, 0xFF]),
        (Tags.ExpireDate, [0xFF, 0xFF]),
        (Tags.StopPx, NullPrice),
        (Tags.DiscretionPrice, NullPrice),
        (Tags.ReservationPrice, NullPrice),
    ];

    private static readonly FrozenDictionary<int, (byte Index, FieldLayout Field)[]> ByTemplate =
        Frame.Schema.Layouts.ToFrozenDictionary(layout => (int)layout.TemplateId, FieldsOf);

    private readonly CarriedFieldsPool _pool = new(Protocol.ILink3);
    private readonly byte[] _buffer =
        new byte[Fields.Sum(field => 1 + field.Null.Length) + 1 + PartyDefinition.MostPackedBytes];

    /// <summary>Puts each field into a report whose template has it.</summary>
    public static void Write(CarriedFields? carried, Span<byte> frame)
    {
        for (var rest = BytesOf(carried); Take(ref rest) is { IsEmpty: false } stored;)
        {
            if (Frame.Read(frame).Layout?.Find(Fields[stored[0]].Tag) is { } field)
            {
                stored[1..].CopyTo(frame[(Frame.HeaderLength + field.Offset)..]);
            }
        }
    }

    public static bool Has(CarriedFields? carried, int tag)
    {
        for (var rest = BytesOf(carried); Take(ref rest) is [var index, ..];)
        {
            if (Fields[index].Tag == tag)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>As <see cref="PartyDefinition.Pack"/> wrote it; empty if none came on demand.</summary>
    public static ReadOnlySpan<byte> DefinitionOf(CarriedFields? carried)
    {
        var rest = BytesOf(carried);
        while (!Take(ref rest).IsEmpty)
        {
        }

        return rest is [DefinitionMark, .. var definition] ? definition : [];
    }

    public CarriedFields? Read(in SbeMessage message, PartyDefinition? onDemand)
    {
        var block = message.Block;
        var length = 0;
        foreach (var (index, field) in ByTemplate[message.TemplateId])
        {
            var value = field.End <= block.Length ? block[field.Offset..field.End] : Fields[index].Null;
            if (!value.SequenceEqual(Fields[index].Null) && !(field.Tag == Tags.ExecutionMode && value[0] == '0'))
            {
                _buffer[length] = index;
                value.CopyTo(_buffer.AsSpan(length + 1));
                length += 1 + value.Length;
            }
        }

        if (onDemand is not null)
        {
            _buffer[length] = DefinitionMark;
            length += 1 + onDemand.Pack(_buffer.AsSpan(length + 1));
        }

        return _pool.Share(_buffer.AsSpan(0, length));
    }

    private static (byte, FieldLayout)[] FieldsOf(MessageLayout layout) =>
    [
        .. from each in Fields.Index()
           let field = layout.Find(each.Item.Tag)
           where field is not null
           select ((byte)each.Index, field),
    ];

    private static ReadOnlySpan<byte> BytesOf(CarriedFields? carried) =>
        CarriedFieldsPool.Read(carried, Protocol.ILink3);

    /// <summary>The next field's index and bytes; empty after the last.</summary>
    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> rest)
    {
        var stored = rest is [var index, ..] && index < Fields.Length ? rest[..(1 + Fields[index].Null.Length)] : [];
        rest = rest[stored.Length..];
        return stored;
    }
}
