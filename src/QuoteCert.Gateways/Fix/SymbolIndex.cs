using System.Runtime.CompilerServices;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

/// <summary>Finds options as plain FIX names them: under a symbol, which is a group's or an underlying's.</summary>
internal sealed class SymbolIndex
{
    private static readonly ConditionalWeakTable<IReadOnlyList<Instrument>, SymbolIndex> ByList = [];

    private readonly Dictionary<(ShortText Symbol, PutCall PutCall, Price Strike), List<Instrument>> _byTerms = [];
    private readonly Dictionary<ShortText, HashSet<InstrumentGroup>> _groups = [];

    private SymbolIndex(IReadOnlyList<Instrument> instruments)
    {
        foreach (var instrument in instruments)
        {
            string[] symbols = [instrument.Group.Code, instrument.Underlying?.Symbol ?? instrument.Group.Code];
            foreach (var symbol in symbols.Distinct().Where(symbol => symbol.Length <= ShortText.Capacity))
            {
                Slot(_byTerms, (symbol, instrument.PutCall, instrument.Strike)).Add(instrument);
                Slot(_groups, symbol).Add(instrument.Group);
            }
        }
    }

    /// <summary>Built on first use, and again after an addition. Most clients never name options this way.</summary>
    public static SymbolIndex Of(Market market) => ByList.GetValue(market.Instruments, static all => new(all));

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
