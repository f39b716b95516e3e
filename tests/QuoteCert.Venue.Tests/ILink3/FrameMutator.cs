using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

/// <summary>Damages sound frames, the same way for the same seed.</summary>
internal sealed class FrameMutator(int seed)
{
    private const int HeaderLength = 12;

    private static readonly byte[] Edges = [0, 1, 15, 16, (byte)'0', 0x7F, 0x80, 0xFE, 0xFF];

    private readonly Random _random = new(seed);

    public static string[] Sound { get; } =
    [
        CallQuote,
        $"{CallQuote}|{PutEntry}|{OtherEntry}",
        CancelAll,
        $"{CancelHead}|QuoteCancelType=1|{Entry}|SecurityID=10001|{Entry}|SecurityID=10002",
        $"{CancelHead}|QuoteCancelType=100|{Entry}|SecurityGroup=IA|NoQuoteSets|QuoteSetID=1|BidSize=0",
        Order,
        $"{Order}|ClOrdID=O2|Side=2|TimeInForce=3",
        Replace,
        Cancel,
        QuoteRequest,
        $"{Define}|PartyDetailsListReqID=0",
        $"{Define}|PartyDetailsListReqID=9|NoTrdRegPublications",
        "506",
        "508|FromSeqNo=1|MsgCount=1",
    ];

    public string Pick() => Sound[_random.Next(Sound.Length)];

    /// <summary>Mostly the length is then put right, so that the damage gets past the framing.</summary>
    public byte[] Damage(byte[] frame)
    {
        for (var blows = _random.Next(1, 4); blows > 0 && frame.Length > HeaderLength; blows--)
        {
            frame = Strike(frame);
        }

        return _random.Next(50) == 0 ? frame : SbeText.Resized(frame);
    }

    private byte[] Strike(byte[] frame)
    {
        var at = _random.Next(HeaderLength, frame.Length);
        var groupHeader = Math.Min(HeaderLength + BitConverter.ToUInt16(frame, 4) + _random.Next(3), frame.Length - 1);
        return _random.Next(40) switch
        {
            0 => With(frame, _random.Next(HeaderLength), Edge()),
            1 => SbeText.Patched(frame, 6, _random.Next(499, 573)),
            2 => frame[..at],
            3 => [.. frame[..at], .. frame[(at + 1)..]],
            4 => [.. frame, .. frame[at..]],
            < 9 => With(frame, groupHeader, Edge()),
            < 16 => With(frame, at, [.. Enumerable.Repeat(Edge(), Math.Min(8, frame.Length - at))]),
            < 28 => With(frame, at, Edge()),
            _ => With(frame, at, (byte)(frame[at] ^ (1 << _random.Next(8)))),
        };
    }

    private byte Edge() => Edges[_random.Next(Edges.Length)];

    private static byte[] With(byte[] frame, int at, params byte[] bytes) =>
        [.. frame[..at], .. bytes, .. frame[(at + bytes.Length)..]];
}
