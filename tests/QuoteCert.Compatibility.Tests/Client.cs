using System.Net.Sockets;

namespace QuoteCert.Compatibility.Tests;

/// <summary>A session that sends only what a test tells it to, with none of the product's code.</summary>
internal abstract class Client(RunningVenue venue, string protocol, int nextNumber) : IDisposable
{
    private readonly TcpClient _socket = new("127.0.0.1", (int)venue.Ready[protocol]!);
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(1));

    protected int NextNumber { get; set; } = nextNumber;

    protected Stream Stream => _socket.GetStream();

    protected CancellationToken Patience => _patience.Token;

    /// <summary>Returns the number that the venue carries on from.</summary>
    public abstract Task<int> LogOnAsync();

    /// <summary>Fails unless the quote is accepted.</summary>
    public abstract Task QuoteAsync(Option option);

    /// <summary>The business messages from 1 on, written as the fixture has them.</summary>
    public abstract Task<List<string>> ResendAsync(int last);

    /// <summary>What of a resent message cannot differ between two restarts.</summary>
    /// <param name="firstAfterKill">From this number on, messages were made by the restart and have its time.</param>
    public abstract string Lasting(string message, int firstAfterKill);

    public void Dispose()
    {
        _socket.Dispose();
        _patience.Dispose();
    }
}

internal sealed record Option(int SecurityId, string Description, string Group, decimal Bid, decimal Offer);
