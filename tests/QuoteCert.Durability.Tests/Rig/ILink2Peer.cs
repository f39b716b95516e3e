using System.Globalization;
using System.Text;
using QuoteCert.Configuration.Instruments;

namespace QuoteCert.Durability.Tests;

internal sealed class ILink2Peer(string session) : Peer(session)
{
    public override Protocol Protocol => Protocol.ILink2;

    private static string Now => DateTime.UtcNow.ToString("yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture);

    public override byte[] Quote(IReadOnlyList<Instrument> options, int bidTicks = -2, int offerTicks = 2)
    {
        var entries = options.Select(option =>
            $"299={option.SecurityId}|107={option.Description}"
            + $"|132={option.Ticks.Step(option.ReferencePrice, bidTicks)}|134=10"
            + $"|133={option.Ticks.Step(option.ReferencePrice, offerTicks)}|135=10");
        return Frame(
            'i',
            $"117={NextNumber}|9771=A|1028=N|204=1|9702=1|296=1|302=1|304={options.Count}|295={options.Count}|"
            + string.Join('|', entries));
    }

    public byte[] Frame(char type, string body, int? number = null) => FixText.Frame(
        $"35={type}|34={number ?? NextNumber++}|52={Now}|49={Session}001N|50=op|56=CME|57=G|142=US|{body}");

    protected override void Handshake()
    {
        Send(Frame('A', $"95=4|96={BuiltInMarket.Password}|98=0|108=60|141=N|1603=Tests|1604=1|1605=QuoteCert"));
        Assert.StartsWith("35=A|", Next().Content);
        var probe = NextNumber;
        Send(Probe());
        while (Next() is { Kind: not ReplyKind.KeepAlive } reply)
        {
            if (reply.Content.StartsWith("35=2|", StringComparison.Ordinal) && MissingFrom is null)
            {
                MissingFrom = Number(reply.Content, 7);
                Send(Frame('4', $"43=Y|122={Now}|36={probe}|123=Y", MissingFrom));
            }
        }
    }

    protected override Reply ReadReply()
    {
        var head = new StringBuilder();
        for (var separators = 0; separators < 2; separators += head[^1] == '\u0001' ? 1 : 0)
        {
            head.Append(Input.ReadByte() is >= 0 and var next ? (char)next : throw new EndOfStreamException());
        }

        var length = int.Parse(head.ToString().Split('=')[2][..^1], CultureInfo.InvariantCulture);
        var rest = new byte[length + "10=000|".Length];
        Input.ReadExactly(rest);
        var fields = FixText.Show(rest.AsSpan(0, length - 1));
        var kind = fields[3] switch
        {
            'b' when fields.Contains("|9775=A", StringComparison.Ordinal) => ReplyKind.CancelOnDisconnect,
            'b' when !fields.Contains("|9775=", StringComparison.Ordinal) => ReplyKind.QuoteAck,
            '8' => ReplyKind.Fill,
            '4' => ReplyKind.GapFill,
            '0' when FixText.Value(fields, 112) is not null => ReplyKind.KeepAlive,
            '5' => ReplyKind.Logout,
            _ => ReplyKind.Other,
        };

        // A resend has a new SendingTime, and gives the first in OrigSendingTime.
        var firstSent = FixText.Value(fields, 122) ?? FixText.Value(fields, 52);
        var content = $"{FixText.Without(fields, 52, 43, 122)}|52={firstSent}";
        var isResent = fields.Contains("|43=Y|", StringComparison.Ordinal);
        return new Reply(
            kind, Number(fields, 34), content, isResent, kind == ReplyKind.QuoteAck ? Number(fields, 117) : 0);
    }

    protected override byte[] Probe() => Frame('1', "112=drained");

    protected override byte[] ResendRequest(int from, int count) => Frame('2', $"7={from}|16={from + count - 1}");

    protected override int NumberAfter(Reply reply) =>
        reply.Kind == ReplyKind.GapFill ? Number(reply.Content, 36) : base.NumberAfter(reply);

    private static int Number(string fields, int tag) =>
        int.Parse(FixText.Value(fields, tag)!, CultureInfo.InvariantCulture);
}
