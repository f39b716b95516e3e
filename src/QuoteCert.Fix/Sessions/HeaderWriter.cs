using System.Buffers;
using System.Text;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Sessions;

/// <summary>Tags 56, 50, 57 and 143 of what the venue sends.</summary>
public sealed record FixRoute(string ClientCompId, string VenueSubId, string ClientSubId, string ClientLocation);

/// <summary>Whom in the client's firm a message is for. The default is whoever wrote last.</summary>
public readonly ref struct Addressee(ReadOnlySpan<byte> operatorId, ReadOnlySpan<byte> location)
{
    public ReadOnlySpan<byte> Operator { get; } = operatorId;

    public ReadOnlySpan<byte> Location { get; } = location;

    /// <summary>One of <see cref="Counterparty.OtherCompIds"/>; empty for the session's own.</summary>
    public ReadOnlySpan<byte> OtherCompId { get; init; }

    /// <summary>The tag 57 that the client wrote to, which comes back in tag 50; empty for its latest.</summary>
    public ReadOnlySpan<byte> VenueSubId { get; init; }

    internal bool IsNamed { get; } = true;
}

/// <summary>Writes headers that are addressed back to wherever the client last wrote from.</summary>
internal sealed class HeaderWriter
{
    private const int MaxLength = 64;

    private readonly SessionDialect _dialect;
    private readonly ArrayBufferWriter<byte> _venueSubId = new(MaxLength);
    private readonly ArrayBufferWriter<byte> _clientSubId = new(MaxLength);
    private readonly ArrayBufferWriter<byte> _clientLocation = new(MaxLength);
    private readonly byte[] _venueCompId;
    private byte[] _clientCompId;

    public HeaderWriter(SessionDialect dialect, string clientCompId)
    {
        _dialect = dialect;
        _venueCompId = Encoding.Latin1.GetBytes(dialect.VenueCompId);
        _clientCompId = Encoding.Latin1.GetBytes(clientCompId);
        _venueSubId.Write(dialect.VenueSubId(default));
    }

    public FixRoute Route
    {
        get => new(
            Encoding.Latin1.GetString(_clientCompId),
            Encoding.Latin1.GetString(_venueSubId.WrittenSpan),
            Encoding.Latin1.GetString(_clientSubId.WrittenSpan),
            Encoding.Latin1.GetString(_clientLocation.WrittenSpan));
        set
        {
            SetClient(value.ClientCompId);
            Keep(_venueSubId, Encoding.Latin1.GetBytes(value.VenueSubId));
            Keep(_clientSubId, Encoding.Latin1.GetBytes(value.ClientSubId));
            Keep(_clientLocation, Encoding.Latin1.GetBytes(value.ClientLocation));
        }
    }

    public void SetClient(string compId) => _clientCompId = Encoding.Latin1.GetBytes(compId);

    public void Follow(in FixMessage message)
    {
        Keep(_venueSubId, _dialect.VenueSubId(message[Tag.TargetSubID]));
        Keep(_clientSubId, message[Tag.SenderSubID]);
        Keep(_clientLocation, message[Tag.SenderLocationID]);
    }

    /// <summary>Begins a message that is for the client as a whole, rather than for one of its operators.</summary>
    public FixWriter Begin(
        FixWriter writer, char type, long number, long lastProcessed, DateTime now, scoped Addressee to = default)
    {
        writer.Begin(type).Add(Tag.MsgSeqNum, number);
        if (_dialect.ReportsNumbers)
        {
            writer.Add(Tag.LastMsgSeqNumProcessed, lastProcessed);
        }

        // Another firm's CompID ends in the session's own fault-tolerance character.
        var other = to.OtherCompId;
        Span<byte> renamed = stackalloc byte[MaxLength];
        other.CopyTo(renamed);
        renamed[other.Length] = _clientCompId[^1];
        return writer
            .Add(Tag.SendingTime, now)
            .Add(Tag.SenderCompID, _venueCompId)
            .Add(Tag.SenderSubID, to.VenueSubId.IsEmpty ? _venueSubId.WrittenSpan : to.VenueSubId)
            .Add(Tag.TargetCompID, other.IsEmpty ? _clientCompId : renamed[..(other.Length + 1)]);
    }

    public FixWriter AddOperator(FixWriter writer, scoped Addressee to = default)
    {
        // iLink 2 must have both tags, though an order from plain FIX or from an old journal may lack either.
        var fillsIn = _dialect.AlwaysAddressesOperator || !to.IsNamed;
        _dialect.WriteOperator(writer, fillsIn && to.Operator.IsEmpty ? _clientSubId.WrittenSpan : to.Operator);
        var location = fillsIn && to.Location.IsEmpty ? _clientLocation.WrittenSpan : to.Location;
        return writer.Add(Tag.TargetLocationID, location);
    }

    private static void Keep(ArrayBufferWriter<byte> kept, ReadOnlySpan<byte> value)
    {
        kept.ResetWrittenCount();
        kept.Write(value[..Math.Min(value.Length, MaxLength)]);
    }
}
