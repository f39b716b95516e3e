using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Codes;

namespace QuoteCert.Gateways.Fix;

/// <summary>
/// The fields of an iLink 2 quote or order that its later reports repeat. Each is stored after its length, in the order
/// of the properties here. Journals hold this layout, so it may only grow at its end.
/// </summary>
internal readonly ref struct ILink2Carried(CarriedFields? carried)
{
    /// <summary>More than the definitions' lengths add up to.</summary>
    private const int MaxLength = 256;

    private const int OrderOnlyFields = 3;

    private readonly ReadOnlySpan<byte> _fields = CarriedFieldsPool.Read(carried, Protocol.ILink2);

    /// <inheritdoc cref="Addressee.OtherCompId"/>
    public ReadOnlySpan<byte> OtherCompId => FieldAt(0);

    /// <summary>Tag 1031.</summary>
    public ReadOnlySpan<byte> HandlingInstruction => FieldAt(1);

    /// <summary>Tag 9717.</summary>
    public ReadOnlySpan<byte> CorrelationId => FieldAt(2);

    /// <summary>Tag 5149.</summary>
    public ReadOnlySpan<byte> Memo => FieldAt(3);

    /// <summary>Tag 432.</summary>
    public ReadOnlySpan<byte> ExpireDate => FieldAt(4);

    /// <summary>Tag 57, if it names a market segment.</summary>
    public ReadOnlySpan<byte> Segment => FieldAt(5);

    /// <param name="order">Of the order being cancelled or replaced. It fills in what is left out.</param>
    public static CarriedFields? Read(
        in FixMessage message, ReadOnlySpan<byte> otherCompId, ILink2Carried order, CarriedFieldsPool pool)
    {
        Span<byte> fields = stackalloc byte[MaxLength];
        var length = Append(fields, 0, otherCompId);
        length = Append(fields, length, message[Tag.CustOrderHandlingInst], order.HandlingInstruction);

        // A quote's memo may change with every message, and keeping each would allocate on the quote path.
        if (MsgType.IsOrder(message.Type))
        {
            length = Append(fields, length, message[Tag.CorrelationClOrdID], order.CorrelationId);
            length = Append(fields, length, ILink2Dialect.MemoOf(message), order.Memo);
            var expireDate = message.Type == MsgType.OrderCancel ? default : message[Tag.ExpireDate];
            length = Append(fields, length, expireDate, order.ExpireDate);
        }
        else
        {
            fields.Slice(length, OrderOnlyFields).Clear();
            length += OrderOnlyFields;
        }

        var target = message[Tag.TargetSubID];
        length = Append(fields, length, ILink2Dialect.IsSegment(target) ? target : default);
        return fields[..length].ContainsAnyExcept((byte)0) ? pool.Share(fields[..length]) : null;
    }

    private static int Append(
        Span<byte> fields, int length, ReadOnlySpan<byte> value, ReadOnlySpan<byte> otherwise = default)
    {
        value = value.IsEmpty ? otherwise : value;
        fields[length] = (byte)value.Length;
        value.CopyTo(fields[(length + 1)..]);
        return length + 1 + value.Length;
    }

    private ReadOnlySpan<byte> FieldAt(int position)
    {
        for (var rest = _fields; rest is [var length, ..] && length < rest.Length; rest = rest[(1 + length)..])
        {
            if (position-- == 0)
            {
                return rest.Slice(1, length);
            }
        }

        return default;
    }
}
