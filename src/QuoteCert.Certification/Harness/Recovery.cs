using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Harness;

/// <summary>Follows a client as it closes gaps, and fails it for a request that is rejected or repeated.</summary>
internal sealed class Recovery(params Gap[] gaps)
{
    public const string Remedy = "Compare each sequence number with the one you expect, and ask for what is missing.";

    private readonly List<Gap> _missing = [.. gaps];
    private readonly List<Gap> _resent = [];

    public bool IsComplete => _missing.Count == 0;

    public string Expected(ProtocolVocabulary terms) =>
        $"a {terms.ResendRequest} for {_missing[0]}{(terms.IsILink3 ? $" of UUID {_missing[0].Uuid}" : "")}";

    /// <summary>For a client that has not asked. Messages of an earlier UUID show in no sequence number.</summary>
    public string RemedyOn(Session session) => _missing[0].Uuid == session.Numbers.Uuid
        ? Remedy
        : "Compare PreviousUUID and PreviousSeqNo in the EstablishmentAck (504) with what you have received, "
            + "and ask for the rest with that UUID as LastUUID.";

    public void Follow(Inbound<object> inbound, ProtocolVocabulary terms)
    {
        switch (inbound.What)
        {
            case ResendRequested { Rejection: { } rejection }:
                throw inbound.Fault(
                    terms.ResendRequest, "one that the venue can serve", "one that it rejected", rejection);

            case ResendRequested when FindRepeat(inbound, terms) is { } repeat:
                throw repeat;

            case Replayed { Paused: false } replay:
                Close(new Gap(replay.From.Uuid, replay.From.Sequence, replay.To));
                break;
        }
    }

    /// <summary>The fault in a request that the venue can serve, if it starts at a number already resent.</summary>
    public StepFailedException? FindRepeat(Inbound<object> inbound, ProtocolVocabulary terms) =>
        inbound.What is ResendRequested { Rejection: null } request && WasResent(request.From)
            ? inbound.Fault(
                terms.ResendFrom,
                IsComplete ? "no further request" : $"{_missing[0].From}",
                $"{request.From.Sequence}, which has been resent already",
                "Go on from the end of the last replay, or the client will loop.")
            : null;

    private bool WasResent(MessageNumber number) =>
        _resent.Exists(new Gap(number.Uuid, number.Sequence, number.Sequence).Overlaps);

    private void Close(Gap resent)
    {
        var touched = _missing.FindAll(resent.Overlaps);
        foreach (var gap in touched)
        {
            Gap[] ends = [gap with { To = resent.From - 1 }, gap with { From = resent.To + 1 }];
            var position = _missing.IndexOf(gap);
            _missing.RemoveAt(position);
            _missing.InsertRange(position, ends.Where(end => end.From <= end.To));
        }

        // A replay that served an earlier test's gap does not count as a repeat.
        if (touched.Count > 0)
        {
            _resent.Add(resent);
        }
    }
}
