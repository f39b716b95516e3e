using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Sessions;

/// <summary>What a session must not lose: its two numbers, and what it has sent.</summary>
public interface IFixStore
{
    long NextInbound { get; set; }

    long NextOutbound { get; }

    /// <summary>Keeps the message under <see cref="NextOutbound"/>, which then advances.</summary>
    /// <param name="transmitted">Whether it is about to be written, rather than left to wait for a resend.</param>
    void Save(ReadOnlySpan<byte> message, bool transmitted);

    /// <summary>A message as it was first sent, good until the next call; empty if it is no longer kept.</summary>
    ReadOnlySpan<byte> Load(long number);

    /// <summary>Starts both directions again at 1.</summary>
    void Reset();
}

/// <summary>One connection to a client.</summary>
public interface IFixLink
{
    /// <summary>Whether a replay may write more without swelling the backlog.</summary>
    bool HasRoom { get; }

    /// <param name="stored">Whether it was just given to the store; a resend is not.</param>
    void Write(ReadOnlySpan<byte> message, bool stored);

    /// <summary>Closes the connection once what has been written is sent.</summary>
    void Close(string reason);
}

/// <summary>What a session carries messages for.</summary>
public interface IFixApplication
{
    /// <summary>Has the last word on a Logon that is otherwise good: why it is rejected, or null to admit it.</summary>
    string? Admit(IFixLink link);

    /// <summary>
    /// The session is about to act on a message: one that has just come, or one that waited behind a gap. Everything
    /// up to the next call is this message's doing.
    /// </summary>
    void OnProcessing(in FixMessage message, long? number);

    /// <summary>Takes a valid application message, in sequence. The session answers a fault with a reject.</summary>
    FixFault? OnMessage(in FixMessage message);

    void OnEvent(FixSessionEvent happened);
}
