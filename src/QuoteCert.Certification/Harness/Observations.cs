using QuoteCert.Certification.Api;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Harness;

/// <summary>Something that the client did, with the message that did it.</summary>
internal record Inbound<T>(T What, WireMessage? Message)
{
    /// <param name="entry">The index of the entry at fault.</param>
    public StepFailedException Fault(Field field, object expected, object actual, string remedy, int? entry = null)
    {
        var subject = entry is null ? $"{field}" : $"{field} of entry {entry + 1}";
        var tag = field.Tag == 0 ? (int?)null : field.Tag;
        return new(new Finding(subject, $"{expected}", $"{actual}", remedy) { Tag = tag, Entry = entry + 1 }, Message);
    }

    public StepFailedException Fault(string subject, string expected, string actual, string remedy, int? tag = null) =>
        new(new Finding(subject, expected, actual, remedy) { Tag = tag }, Message);
}

/// <summary>A command as the client sent it, and what the engine made of it.</summary>
internal sealed record ClientRequest<T>(T What, Request Request) : Inbound<T>(What, Request.Message)
{
    public Outcome Outcome => new(Request.Events);
}

/// <summary>A Mass Quote with the engine's answer.</summary>
internal sealed record AnsweredQuote(MassQuote Quote, QuoteAck Ack)
{
    public IEnumerable<InstrumentGroup> Groups =>
        Quote.Entries.Select(entry => entry.Instrument?.Group).OfType<InstrumentGroup>();

    /// <summary>It offers to trade in the group, which a message that only zeroes quotes out does not.</summary>
    public bool Quotes(InstrumentGroup group) => Quote.Entries.Exists(entry =>
        entry.Instrument?.Group == group && (entry.Bid?.Size > 0 || entry.Offer?.Size > 0));
}

/// <summary>The events that one action caused for the session under test.</summary>
internal sealed class Outcome(IReadOnlyList<Outbound<IParticipantEvent>> events)
{
    /// <summary>For an action of the venue's, the messages that it sent.</summary>
    public IReadOnlyList<WireMessage> Sent { get; init; } = [];

    public IReadOnlyList<Outbound<T>> All<T>(Func<T, bool>? matches = null)
        where T : IParticipantEvent =>
    [
        .. from report in events
           where report.What is T what && (matches?.Invoke(what) ?? true)
           select new Outbound<T>((T)report.What, report.Message, report.Number),
    ];

    public Outbound<T>? Last<T>(Func<T, bool>? matches = null)
        where T : IParticipantEvent => All(matches) is [.., var last] ? last : null;

    /// <summary>Every Mass Quote that reaches the engine has exactly one.</summary>
    public Outbound<QuoteAck> QuoteAck => All<QuoteAck>().Single();
}

/// <summary>A range of the venue's numbers that the client has not been sent.</summary>
internal readonly record struct Gap(ulong Uuid, int From, int To)
{
    public bool Overlaps(Gap other) => Uuid == other.Uuid && From <= other.To && other.From <= To;

    public override string ToString() => From == To ? $"message {From}" : $"messages {From} to {To}";
}
