using System.Collections.Frozen;
using System.Text.Json;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;

namespace QuoteCert.ReferenceClient.Books;

/// <summary>A Mass Quote or a Quote Cancel that the venue has not answered yet.</summary>
internal sealed record Unanswered(uint QuoteId, QuoteRequest Request, TimeSpan SentAt);

/// <summary>What the client believes it holds and quotes. It is fed every message, in the venue's order.</summary>
internal sealed class ClientBooks
{
    private const int MaxUnanswered = 1_000;

    // The venue answers in order, so an answer also ends the wait for all that was sent before.
    private readonly Queue<Unanswered> _unanswered = [];

    public Positions Positions { get; } = new();

    public RestingQuotes Quotes { get; } = new();

    /// <summary>Oldest first.</summary>
    public IEnumerable<Unanswered> Unanswered => _unanswered;

    /// <summary>The mistake to make for as long as this is set.</summary>
    public BookError Error { get; set; }

    public void OnSent(Unanswered sent)
    {
        // On plain FIX a quote may ask for no acknowledgment, and is then taken to rest unless one comes.
        if (sent.Request is MassQuote { ResponseLevel: not 2 } quote)
        {
            Quotes.Accept(quote, FrozenSet<uint>.Empty);
        }

        _unanswered.Enqueue(sent);
        if (_unanswered.Count > MaxUnanswered)
        {
            _unanswered.Dequeue();
        }
    }

    /// <summary>Returns the report, with the Mass Quote that it answers. Null for a fill that is not news.</summary>
    public Report? Apply(Report report)
    {
        switch (report)
        {
            case Fill fill when !Positions.Book(fill, Error):
                return null;
            case Fill fill:
                Quotes.Reduce(fill);
                break;
            case QuoteAck ack when TakeAnswered(ack.QuoteId) is MassQuote quote:
                OnAcknowledged(ack, quote);
                return ack with { Quote = quote };
            case CancelAck { IsUnsolicited: true } ack when !Ignores(ack):
                Quotes.Cancel(new QuoteCancel(ack.Group is null ? CancelScope.All : CancelScope.Group, ack.Group));
                break;
            case CancelAck { IsUnsolicited: false } ack
                when TakeAnswered(ack.QuoteId) is QuoteCancel cancel && !ack.IsRejection:
                Quotes.Cancel(cancel);
                break;
            case Rejection:
                _unanswered.TryDequeue(out _);
                break;
            case LinkDown:
                OnLinkDown();
                break;
        }

        return report;
    }

    /// <summary>The document that <c>--state</c> reads.</summary>
    public string ToJson() => JsonSerializer.Serialize(new
    {
        positions = Positions.Open.Select(position => new { securityId = position.Key, net = position.Value }),
        quotes = Quotes.All.Select(quote =>
            new { securityId = quote.SecurityId, bidSize = quote.Sizes.Bid, offerSize = quote.Sizes.Offer }),
    });

    private void OnAcknowledged(QuoteAck ack, MassQuote quote)
    {
        // A message that is rejected whole leaves the book as it was.
        var rejected = ack.RejectedEntryIds;
        if (Error != BookError.NothingBooked && (!ack.IsRejection || rejected.Count > 0))
        {
            Quotes.Accept(quote, Error == BookError.RejectedEntryKept ? FrozenSet<uint>.Empty : rejected);
        }
    }

    /// <summary>The venue cancels every quote when a link ends, whatever it had accepted before.</summary>
    private void OnLinkDown()
    {
        _unanswered.Clear();
        if (Error == BookError.PositionsCleared)
        {
            Positions.Clear();
        }

        if (Error != BookError.LostLinkIgnored)
        {
            Quotes.Cancel(new QuoteCancel(CancelScope.All));
        }
    }

    private bool Ignores(CancelAck ack) =>
        Error == BookError.CancelIgnored || (Error == BookError.LostLinkIgnored && ack.Cause is 'A' or 'B');

    private QuoteRequest? TakeAnswered(uint? quoteId)
    {
        if (!_unanswered.Any(sent => sent.QuoteId == quoteId))
        {
            return null;
        }

        Unanswered oldest;
        do
        {
            oldest = _unanswered.Dequeue();
        }
        while (oldest.QuoteId != quoteId);
        return oldest.Request;
    }
}
