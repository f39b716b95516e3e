using System.Buffers.Text;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.ILink3;

/// <summary>Sends what a test writes, and fills in what the test leaves out as a sound client would.</summary>
public sealed class ILink3Peer(string session, TcpClient socket, Func<long> clock) : IDisposable
{
    public const long FirstUuid = 1_704_724_200_000_000;

    private static readonly TimeSpan Backstop = TimeSpan.FromSeconds(60);

    private static readonly string[] Signed =
    [
        "RequestTimestamp", "UUID", "Session", "Firm", "TradingSystemName", "TradingSystemVersion",
        "TradingSystemVendor", "NextSeqNo", "KeepAliveInterval",
    ];

    private readonly NetworkStream _output = socket.GetStream();
    private readonly BufferedStream _input = new(socket.GetStream());

    public long Uuid { get; set; } = FirstUuid;

    public int NextSeqNo { get; set; } = 1;

    public int PartyId { get; set; }

    public int Version { get; set; } = 9;

    public AccessKey Key { get; set; } = BuiltInMarket.Keys[0];

    /// <summary>A business message takes the next number, unless the text gives it one.</summary>
    public byte[] Next(string text, int growth = 0)
    {
        var message = SbeText.Parse(text, Version);
        (string Name, object Value)[] usual =
        [
            ("UUID", Uuid), ("NextSeqNo", NextSeqNo), ("RequestTimestamp", clock()), ("SendingTimeEpoch", clock()),
            ("Session", session), ("Firm", "001"), ("AccessKeyID", Key.Id), ("KeepAliveInterval", 30_000),
            ("TradingSystemName", "Tests"), ("TradingSystemVersion", "1.0"), ("TradingSystemVendor", "QuoteCert"),
            ("SenderID", "op1"), ("Location", "US,IL"), ("PartyDetailsListReqID", PartyId),
            ("TotNoQuoteEntries", message.Groups.GetValueOrDefault("NoQuoteEntries")?.Count ?? 0),
        ];
        foreach (var (name, value) in usual.Where(field => message.Has(field.Name)))
        {
            message.Fields.TryAdd(name, $"{value}");
        }

        NextSeqNo += message.Has("SeqNum") && message.Fields.TryAdd("SeqNum", $"{NextSeqNo}") ? 1 : 0;
        if (message.Has("HMACSignature"))
        {
            var signed = Encoding.Latin1.GetBytes(string.Join('\n', Signed.Where(message.Has).Select(n => message[n])));
            var digest = HMACSHA256.HashData(Base64Url.DecodeFromChars(Key.Secret), signed);
            message.Fields.TryAdd("HMACSignature", Encoding.Latin1.GetString(digest));
        }

        return SbeText.Frame(message, Version, growth);
    }

    public Task SendAsync(params string[] texts) => SendAsync([.. texts.SelectMany(text => Next(text))]);

    public async Task SendAsync(byte[] bytes) => await _output.WriteAsync(bytes, TestContext.Current.CancellationToken);

    /// <summary>Null once the venue has closed the connection.</summary>
    public async Task<Reply?> ReceiveAsync()
    {
        var length = new byte[2];
        if (!await TryReadAsync(length))
        {
            return null;
        }

        var rest = new byte[BitConverter.ToUInt16(length) - length.Length];
        Assert.True(await TryReadAsync(rest), "The venue closed in the middle of a frame.");
        return new Reply([.. length, .. rest]);
    }

    public async Task<Reply> ExpectAsync(string expected)
    {
        var reply = await ReceiveAsync();
        Assert.NotNull(reply);
        reply.Is(expected);
        return reply;
    }

    /// <summary>Sends messages, and returns everything that the venue says to them.</summary>
    public Task<Reply[]> ExchangeAsync(params string[] texts) => ExchangeAsync([.. texts.SelectMany(t => Next(t))]);

    public async Task<Reply[]> ExchangeAsync(byte[] bytes)
    {
        await SendAsync([.. bytes, .. Next("506|KeepAliveIntervalLapsed=1")]);
        var replies = new List<Reply>();
        while (await ReceiveAsync() is var reply && (reply?.Template != 506 || reply["KeepAliveIntervalLapsed"] != "0"))
        {
            replies.Add(reply ?? throw new IOException($"The venue closed after: {string.Join('\n', replies)}"));
        }

        return [.. replies];
    }

    /// <summary>Everything that the venue says before it answers a probe.</summary>
    public Task<Reply[]> DrainAsync() => ExchangeAsync(bytes: []);

    /// <summary>Sends messages, and returns everything that the venue says before it closes the connection.</summary>
    public Task<Reply[]> EndWithAsync(params string[] texts) => EndWithAsync([.. texts.SelectMany(t => Next(t))]);

    public async Task<Reply[]> EndWithAsync(byte[] bytes)
    {
        await SendAsync(bytes);
        return await ReceiveToEndAsync();
    }

    /// <summary>Ends the connection from the client's side with no Terminate, and reads what is left.</summary>
    public Task<Reply[]> HangUpAsync()
    {
        socket.Client.Shutdown(SocketShutdown.Send);
        return ReceiveToEndAsync();
    }

    public async Task<Reply[]> ReceiveToEndAsync()
    {
        var replies = new List<Reply>();
        while (await ReceiveAsync() is { } reply)
        {
            replies.Add(reply);
        }

        return [.. replies];
    }

    public void Dispose()
    {
        _input.Dispose();
        socket.Dispose();
    }

    private async Task<bool> TryReadAsync(byte[] bytes) => bytes.Length == await _input
        .ReadAtLeastAsync(bytes, bytes.Length, throwOnEndOfStream: false, TestContext.Current.CancellationToken)
        .AsTask()
        .WaitAsync(Backstop);
}
