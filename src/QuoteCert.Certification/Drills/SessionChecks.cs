using QuoteCert.Certification.Harness;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Drills;

/// <summary>Judges how the client keeps its session, whatever test is running.</summary>
internal sealed class SessionChecks
{
    /// <summary>Of requests that start at one number. A client may ask again when a reply is slow to come.</summary>
    public const int MostRequests = 5;

    private const int MaxRemembered = 1_000;

    private readonly TradingSession _session;
    private readonly ProtocolVocabulary _terms;
    private readonly InFlightTracker _inFlight;
    private readonly DrillLog _log;

    // By the first number asked for: how often, and the moment of the first request.
    private readonly Dictionary<MessageNumber, (int Count, DeliveryMark Mark)> _requests = [];

    // The QuoteIDs of messages that came ahead of a gap in the client's numbers.
    private readonly HashSet<string> _notApplied = [];
    private readonly List<QuoteEntry> _latestEntries = [];
    private bool _hasQuoted;

    public SessionChecks(TradingSession session, ProtocolVocabulary terms, InFlightTracker inFlight, DrillLog log)
    {
        (_session, _terms, _inFlight, _log) = (session, terms, inFlight, log);
        inFlight.Unanswered += RaiseUnanswered;
    }

    /// <summary>Set while a test means the link to end.</summary>
    public bool LinkMayEnd { get; set; }

    /// <summary>The latest Mass Quote of this connection, with the client's number for it.</summary>
    public (ShortText Id, int Number)? LatestQuote { get; private set; }

    /// <summary>The number that the client's latest logon started from.</summary>
    public int LogonNumber { get; private set; }

    private int NumberInHand => _session.Numbers.NextInbound - 1;

    /// <summary>
    /// It takes a number over again, for a Mass Quote that was sent before, under its old QuoteID or a new one. On FIX,
    /// so does one from before the logon.
    /// </summary>
    public bool IsStaleQuote(Inbound<object> inbound) =>
        inbound.What is AnsweredQuote { Quote: { QuoteId: var id, Entries: var entries } }
        && (NumberInHand <= LatestQuote?.Number
            ? id == LatestQuote?.Id || _notApplied.Contains($"{id}") || entries.SequenceEqual(_latestEntries)
            : !_terms.IsILink3 && _hasQuoted && NumberInHand < LogonNumber);

    public void Follow(Inbound<object> inbound)
    {
        switch (inbound.What)
        {
            case AnsweredQuote when IsStaleQuote(inbound):
                var stale = FindingKind.StaleQuoteResent with { Expected = $"a {_terms.GapFill}" };
                var resent = $"an old {_terms.MassQuote} again, as message {NumberInHand}";
                _log.Raise(_log.Current, stale, resent, inbound.Message);
                break;
            case AnsweredQuote { Quote: var quote }:
                (LatestQuote, _hasQuoted) = ((quote.QuoteId, NumberInHand), true);
                _latestEntries.Clear();
                _latestEntries.AddRange(quote.Entries);
                break;
            case LoggedOn logon:
                (LatestQuote, LogonNumber) = (null, logon.Sequence);
                _requests.Clear();
                _notApplied.Clear();
                break;
            case GapNoticed when inbound.Message is { } early && _notApplied.Count < MaxRemembered:
                _notApplied.UnionWith(
                    early.Decode().Fields.Where(field => field.Tag == Field.QuoteId.Tag).Select(field => field.Value));
                break;
            case ResendRequested request when _hasQuoted:
                Count(request, inbound.Message);
                break;
            case MessageRejected { IsUnsupportedOrder: true } order:
                _log.Habits.Transcript.Warn($"A message was of a kind that this venue lacks. {order.Reason}");
                break;
            case MessageRejected rejection when !_session.Owner.Throttle.Rejecting:
                var actual = $"a reject. {rejection.Reason.TrimEnd('.')}";
                _log.Raise(_log.Habits, FindingKind.InvalidMessage, actual, inbound.Message, rejection.Tag);
                break;
            case RejectReceived { Text: var text }:
                _log.Raise(_log.Current, FindingKind.RejectsMessage, $"a reject that says '{text}'", inbound.Message);
                break;

            // Before its first quote a client may well connect more than once, such as to register party details.
            case LinkEnded { LoggedOut: false } ended when !LinkMayEnd && _hasQuoted:
                _log.Raise(_log.Current, FindingKind.DropsLink, $"its end. {ended.Reason.TrimEnd('.')}");
                break;
            case SessionWarning warning:
                _log.Habits.Transcript.Warn(warning.Text);
                break;
        }
    }

    /// <summary>Call this at the end. iLink 3 allows a late answer, but every time is then less exact.</summary>
    public void WarnOfLateAnswers()
    {
        if (_terms.IsILink3 && _inFlight.AnswersPromptly is false)
        {
            _log.Habits.Transcript.Warn(
                $"The venue's {_terms.Probe} drew no {_terms.KeepAlive} within "
                + $"{TestContext.Seconds(InFlightTracker.ILink3Prompt)}. Answer it as soon as it is read.");
        }
    }

    private void Count(ResendRequested request, WireMessage? message)
    {
        if (_requests.Count == MaxRemembered)
        {
            _requests.Clear();
        }

        // iLink 2 lets a client repeat a request, flagged as a duplicate, until the replay has reached it.
        var (count, mark) = _requests.GetValueOrDefault(request.From, (0, _inFlight.Mark()));
        count += request.IsFlaggedRepeat && !mark.IsKnown ? 0 : 1;
        _requests[request.From] = (count, mark);
        if (count > MostRequests)
        {
            var actual = $"a {_terms.ResendRequest} for message {request.From.Sequence} over {MostRequests} times";
            _log.Raise(_log.Current, FindingKind.ResendStorm, actual, message);
        }
    }

    private void RaiseUnanswered()
    {
        var kind = FindingKind.ProbeUnanswered with
        {
            Subject = $"The venue's {_terms.Probe}",
            Expected = _terms.IsILink3 ? $"a {_terms.KeepAlive}" : $"a {_terms.KeepAlive} with its TestReqID (112)",
        };
        var limit = TestContext.Seconds(_inFlight.AnswerLimit);
        var advice = $"If your system reads its socket over {limit} late, raise --timeout.";
        _log.Raise(_log.Current, kind.Advising(advice), $"none in {limit}");
    }
}
