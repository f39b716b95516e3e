using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;

namespace QuoteCert.Venue.Gateways.ILink3;

/// <summary>What a reply repeats from the latest request, though the engine has no use for it.</summary>
internal sealed class RequestEcho
{
    /// <summary>Every report must have one, even those that come before the session's first message.</summary>
    public Text<N5> Location { get; set; } = "US";

    public Optional<ulong> QuoteRequestId { get; set; } = null;

    public Truth ProtectionReset { get; set; }

    /// <summary>As it came, since one that is rejected may have terms that the engine cannot hold.</summary>
    public NewOrderSingle514 NewOrder { get; set; }

    /// <summary>Of a cancel or replace, which may name an order that the venue does not know.</summary>
    public ulong OrderId { get; set; }
}
