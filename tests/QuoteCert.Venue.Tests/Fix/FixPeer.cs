using System.Net.Sockets;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>A client that sends exactly what a test writes. QuickFIX/n validates everything that it receives.</summary>
public sealed class FixPeer(Protocol protocol, string session, TcpClient socket) : IDisposable
{
    public const string Time = "20240108-14:30:00.000";
    public const string Application = "1603=Tests|1604=1.0|1605=QuoteCert";
    public const string PasswordLogon = $"35=A|95=4|96=demo|98=0|108=30|141=N|{Application}";
    public const string PlainLogon = "35=A|98=0|108=30";

    private static readonly TimeSpan Backstop = TimeSpan.FromSeconds(60);

    private readonly NetworkStream _output = socket.GetStream();
    private readonly BufferedStream _input = new(socket.GetStream());

    public int NextNumber { get; set; } = 1;

    /// <summary>Unless set, all that it receives must satisfy the released dictionary too.</summary>
    public bool FullReports { get; init; }

    public string SendingTime { get; set; } = Time;

    public string Logon => protocol == Protocol.ILink2 ? PasswordLogon : PlainLogon;

    /// <summary>Puts a dialect's header after the message type.</summary>
    public static string WithHeader(
        Protocol protocol, string fields, int number = 1, string session = "MM1", string time = Time)
    {
        var route = protocol == Protocol.ILink2
            ? $"49={session}001N|50=op1|56=CME|57=G|142=US,IL"
            : $"49={session}|56=VENUE";
        return $"{fields[..4]}|34={number}|52={time}|{route}{fields[4..]}";
    }

    /// <summary>The fields with their header, under the next number.</summary>
    public string Next(string fields) =>
        WithHeader(protocol, fields, NextNumber++, session, SendingTime);

    public Task SendAsync(string fields) => SendAsync(FixText.Frame(Next(fields)));

    public async Task SendAsync(byte[] bytes) => await _output.WriteAsync(bytes, TestContext.Current.CancellationToken);

    /// <summary>The next message from 35 up to its checksum, or null once the venue has closed.</summary>
    public async Task<string?> ReceiveWholeAsync()
    {
        var message = await FixText.ReadAsync(_input, TestContext.Current.CancellationToken).WaitAsync(Backstop);
        if (message is null)
        {
            return null;
        }

        QuickFixReader.Validate(protocol, message, FullReports);
        return FixText.Unframe(message);
    }

    /// <summary>The next message without the header's numbers, route and times.</summary>
    public async Task<string?> ReceiveAsync() => await ReceiveWholeAsync() is { } fields
        ? FixText.Without(fields, 34, 369, 52, 122, 49, 50, 56, 57, 143, 60, 75)
        : null;

    /// <summary>Sends a message, and returns everything that the venue says to it.</summary>
    public async Task<string[]> ExchangeAsync(string fields)
    {
        await SendAsync(fields);
        return await DrainAsync();
    }

    /// <summary>Sends a message, and returns the venue's only answer.</summary>
    public async Task<string> AskAsync(string fields) => Assert.Single(await ExchangeAsync(fields));

    /// <summary>Everything that the venue says before it answers a Test Request. It must not close first.</summary>
    public async Task<string[]> DrainAsync()
    {
        await SendAsync("35=1|112=drained");
        var replies = new List<string>();
        while (await ReceiveAsync() is var reply and not "35=0|112=drained")
        {
            replies.Add(reply ?? throw new IOException($"The venue closed after: {string.Join('\n', replies)}"));
        }

        return [.. replies];
    }

    /// <summary>Everything that the venue says before it closes the connection.</summary>
    public async Task<string[]> ReceiveToEndAsync()
    {
        var replies = new List<string>();
        while (await ReceiveAsync() is { } reply)
        {
            replies.Add(reply);
        }

        return [.. replies];
    }

    /// <summary>Returns the venue's Logon in full. iLink 2's Test Request is read too, and left unanswered.</summary>
    public async Task<string> LogOnAsync(string? logon = null)
    {
        await SendAsync(logon ?? Logon);
        var reply = await ReceiveWholeAsync();
        Assert.NotNull(reply);
        Assert.StartsWith("35=A|", reply);
        if (protocol == Protocol.ILink2)
        {
            Assert.StartsWith("35=1|", await ReceiveAsync());
        }

        return reply;
    }

    /// <summary>Ends the connection from the client's side with no Logout, and reads what is left.</summary>
    public Task<string[]> HangUpAsync()
    {
        socket.Client.Shutdown(SocketShutdown.Send);
        return ReceiveToEndAsync();
    }

    public void Dispose()
    {
        _input.Dispose();
        socket.Dispose();
    }
}
