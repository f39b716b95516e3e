using System.Runtime.CompilerServices;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

/// <summary>Finds options as plain FIX names them: under a symbol, which is a group's or an underlying's.</summary>
internal sealed class SymbolIndex
{
    private static readonly ConditionalWeakTable<Market, SymbolIndex> ByMarket = [];

    private readonly Dictionary<(ShortText Symbol, PutCall PutCall, Price Strike), List<Instrument>> _byTerms = [];
    private readonly Dictionary<ShortText, HashSet<InstrumentGroup>> _groups = [];

    private SymbolIndex(Market market)
    {
        foreach (var instrument in market.Instruments)
        {
            string[] symbols = [instrument.Group.Code, instrument.Underlying?.Symbol ?? instrument.Group.Code];
            foreach (var symbol in symbols.Distinct().Where(symbol => symbol.Length <= ShortText.Capacity))
            {
                Slot(_byTerms, (symbol, instrument.PutCall, instrument.Strike)).Add(instrument);
                Slot(_groups, symbol).Add(instrument.Group);
            }
        }
    }

    /// <summary>Built on first use, since most clients name instruments by ID or description.</summary>
    public static SymbolIndex Of(Market market) => ByMarket.GetValue(market, static market => new SymbolIndex(market));

    public IReadOnlyCollection<InstrumentGroup> Groups(ReadOnlySpan<byte> symbol) =>
        _groups.GetValueOrDefault(ShortText.Clipped(symbol)) ?? [];

    /// <summary>The one option that fits tags 200, 201, 202 and 205. Terms that fit several name none.</summary>
    public Instrument? Find(ShortText symbol, in EntryFields entry)
    {
        if (FixValue.ParseInteger(entry[Tag.PutOrCall], out var putCall) != ValueStatus.Valid
            || FixValue.ParseDecimal(entry[Tag.StrikePrice], out var strike) != ValueStatus.Valid
            || !_byTerms.TryGetValue((symbol, putCall == 0 ? PutCall.Put : PutCall.Call, new(strike)), out var all))
        {
            return null;
        }

        Instrument? found = null;
        foreach (var instrument in all)
        {
            if (instrument.Expiry is not { } expiry
                || (Fits(entry[Tag.MaturityMonthYear], (expiry.Year * 100) + expiry.Month)
                    && Fits(entry[Tag.MaturityDay], expiry.Day)))
            {
                if (found is not null)
                {
                    return null;
                }

                found = instrument;
            }
        }

        return found;
    }

    private static bool Fits(ReadOnlySpan<byte> given, int actual) =>
        given.IsEmpty || (FixValue.ParseInteger(given, out var number) == ValueStatus.Valid && number == actual);

    private static TValue Slot<TKey, TValue>(Dictionary<TKey, TValue> index, TKey key)
        where TKey : notnull
        where TValue : new() => index.TryGetValue(key, out var value) ? value : index[key] = new TValue();
}
