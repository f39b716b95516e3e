using System.Text.Json.Serialization;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Inspection.Finding;

namespace QuoteCert.Inspection.Explaining;

/// <summary>
/// One message of a paste, a log or a capture, and what the venue makes of it. Its JSON is part of the contract.
/// </summary>
/// <param name="Line">Where the message begins. In a capture, the number of that packet.</param>
/// <param name="Type">Tag 35, or the template ID.</param>
/// <param name="Raw">Tag=value text with <c>|</c> between fields, or the frame in hex. Credentials are masked.</param>
public sealed record Explanation(
    long Line,
    WireFormat Protocol,
    Sender From,
    string Type,
    string Name,
    long? Sequence,
    string Raw,
    IReadOnlyList<DecodedField> Fields)
{
    /// <summary>Null for a paste or standard input.</summary>
    public string? File { get; init; }

    /// <summary>Null outside a capture.</summary>
    public PacketInfo? Packet { get; init; }

    /// <summary>True if the capture lacks its end, so that it was not judged. Otherwise null.</summary>
    public bool? Incomplete { get; init; }

    /// <summary>The session whose permissions it was judged by.</summary>
    public string? Session { get; init; }

    /// <summary>Empty if the venue would take it.</summary>
    public IReadOnlyList<MessageFault> Faults { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>A <see cref="Protocol"/>, by the same name, or market data.</summary>
public enum WireFormat
{
    [JsonStringEnumMemberName("fix42")]
    Fix42,

    [JsonStringEnumMemberName("ilink2")]
    ILink2,

    [JsonStringEnumMemberName("ilink3")]
    ILink3,

    [JsonStringEnumMemberName("mdp3")]
    Mdp3,
}

public enum Sender
{
    Client,
    Venue,
}

/// <param name="Text">The cause and the remedy.</param>
/// <param name="Tag">The field at fault, if one is.</param>
/// <param name="Entry">The entry of NoQuoteEntries (295) that is rejected, counted from 1 across all sets.</param>
public sealed record MessageFault(string Text, int? Tag = null, int? Entry = null)
{
    /// <summary>
    /// The reason that the acknowledgment would give: tag 368 for an entry, 300 for a message, or 103.
    /// </summary>
    public int? Code { get; init; }

    /// <param name="entry">The entry that the field is in, if it is in one.</param>
    public bool Concerns(DecodedField field, int? entry) => Tag == field.Tag && (Entry is null || Entry == entry);
}

public sealed record ExplainOptions
{
    /// <summary>The dialect of tag=value messages. Null tells it from each one's CompIDs and tags.</summary>
    public Protocol? Protocol { get; init; }

    /// <summary>The session to judge clients' messages as. Null takes the one that each names.</summary>
    public string? Session { get; init; }

    /// <summary>
    /// Leaves out sessions, instruments, prices and permissions, for messages meant for another market.
    /// </summary>
    public bool WireOnly { get; init; }

    /// <summary>Takes remarks on an input as a whole, such as that a capture is cut short.</summary>
    public Action<string> Notify { get; init; } = _ => { };
}
