using QuickFix.Fields;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Certifying;

/// <summary>How each fault above the session layer bends what the client would have sent or said.</summary>
internal static class Mistakes
{
    private const int UnsolicitedCancelType = 9775;
    private const int OwnHalfSpreadTicks = 17;

    /// <param name="previous">The last quote of this test, if there was one.</param>
    public static MassQuote Bend(this Fault? fault, MassQuote quote, MassQuote? previous, Listing[][] chains) =>
        fault == Fault.OneSidedQuote ? quote.WithEach(entry => entry with { Offer = null })
        : fault == Fault.Size100 ? quote.WithSize(100)
        : fault == Fault.NoProtectionReset ? quote with { ResetProtection = false }
        : fault == Fault.AlwaysAutomated ? quote with { Manual = false }
        : fault == Fault.AlwaysManual ? quote with { Manual = true }
        : fault == Fault.AlwaysAsksForAck ? quote with { ResponseLevel = 2 }
        : fault == Fault.NoResponseLevel ? quote with { ResponseLevel = null }
        : fault == AdapterFaults.AlwaysResets ? quote with { ResetProtection = true }
        : fault == AdapterFaults.OtherSizes ? quote.WithSize(quote.Entries[0].Bid!.Value.Size + 1)
        : fault == AdapterFaults.OtherPrices
            ? quote.WithEach(entry => Requote(entry, chains.SelectMany(chain => chain).First(entry.IsOn)))
        : fault == AdapterFaults.OtherInstruments ? quote.OnOtherOptions(chains.First(c => c[0].Group == quote.Group))
        : previous is null ? quote
        : fault == Fault.NewEntryId ? quote.WithEach(entry => entry with { Id = entry.Id + 1_000_000 })
        : fault == Fault.SameSize ? quote.WithSize(previous.Entries[0].Bid?.Size ?? 0)
        : fault == Fault.SameInstrument ? previous
        : fault == Fault.IndicatorStuck ? quote with { Manual = previous.Manual }
        : quote;

    /// <summary>Null is no cancel at all.</summary>
    public static QuoteCancel? Bend(this Fault? fault, QuoteCancel cancel, MassQuote? previous) =>
        fault == Fault.Silence ? null
        : fault == Fault.GroupForInstrument ? cancel with { Scope = CancelScope.Group }
        : fault == Fault.AllForGroup ? cancel with { Scope = CancelScope.All }
        : fault == Fault.WrongQuoteSet ? cancel with { SetId = (ushort)(cancel.SetId + 1) }
        : fault == Fault.InstrumentsForAll && previous is not null
            ? new(CancelScope.Instrument, previous.Group) { Contracts = [.. previous.Entries.Select(e => e.Contract)] }
        : cancel;

    /// <summary>What the client believes a field to hold. Null if it made nothing of the message.</summary>
    public static string? Read(this Fault? fault, Received message, int tag) =>
        fault == Fault.RejectionIgnored ? null
        : fault == Fault.FillMisread && tag == Tags.LastQty ? message[Tags.OrderQty] ?? message[tag]
        : fault == Fault.CancelMisread && tag == UnsolicitedCancelType ? "D"
        : message[tag];

    private static bool IsOn(this QuoteEntry entry, Listing option) => entry.Contract.SecurityId == option.SecurityId;

    private static MassQuote OnOtherOptions(this MassQuote quote, Listing[] chain) => quote with
    {
        Entries = [.. quote.Entries.Zip(chain.Where(option => !quote.Entries.Any(e => e.IsOn(option))), Requote)],
    };

    /// <summary>The same sizes, at the client's own prices for this option.</summary>
    private static QuoteEntry Requote(QuoteEntry entry, Listing option) => new(
        Contract.Of(option),
        entry.Bid!.Value with { Price = option.ReferencePrice - (OwnHalfSpreadTicks * option.Tick) },
        entry.Offer!.Value with { Price = option.ReferencePrice + (OwnHalfSpreadTicks * option.Tick) });

    private static MassQuote WithEach(this MassQuote quote, Func<QuoteEntry, QuoteEntry> change) =>
        quote with { Entries = [.. quote.Entries.Select(change)] };

    private static MassQuote WithSize(this MassQuote quote, int size) => quote.WithEach(entry => entry with
    {
        Bid = entry.Bid is { } bid ? bid with { Size = size } : null,
        Offer = entry.Offer is { } offer ? offer with { Size = size } : null,
    });
}
