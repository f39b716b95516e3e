using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Books;

/// <summary>Hedges with one-lot fill-and-kill orders in an option that the client does not quote.</summary>
internal sealed class Hedger(Link link, Listing option)
{
    // A burst of fills is hedged once.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private TimeSpan _nextAt;

    public void OnReport(Report report)
    {
        if (report is Fill { IsOnQuote: true } fill && link.Elapsed >= _nextAt)
        {
            _nextAt = link.Elapsed + Pause;
            Hedge(buys: fill.Bought == fill.IsBust);
        }
    }

    public void Hedge(bool buys) =>
        link.Send(new Order(option.Group, Contract.Of(option), buys, option.ReferencePrice, Size: 1));
}
