using System.Text;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.Fix;

/// <summary>Checks the fields that describe an instrument against the one that its name or ID found.</summary>
internal static class InstrumentTerms
{
    public const string NoSymbol = "[N/A]";

    private const string ExchangeSymbol = "8";

    private static readonly int[] UnderlyingTags =
    [
        Tag.UnderlyingSymbol, Tag.UnderlyingSecurityID, Tag.UnderlyingIDSource, Tag.UnderlyingSecurityType,
        Tag.UnderlyingSecurityExchange,
    ];

    /// <summary>Tag 167.</summary>
    public static string SecurityTypeOf(Instrument instrument) => "OPT";

    /// <summary>The first of these fields that contradicts the instrument.</summary>
    /// <param name="exceptTag">Is not checked.</param>
    public static FixFault? Check(Instrument instrument, in FixMessage message, Range fields, int exceptTag = 0)
    {
        for (var index = fields.Start.Value; index < fields.End.Value; index++)
        {
            var tag = message.Tags[index];
            if (tag != exceptTag && !Fits(instrument, tag, message.ValueAt(index)))
            {
                return Contradiction(instrument, tag, message.ValueAt(index));
            }
        }

        return null;
    }

    /// <summary>The first of these fields that contradicts the instrument's future.</summary>
    public static FixFault? CheckUnderlying(Instrument instrument, in FixMessage message, Range fields)
    {
        foreach (var tag in UnderlyingTags)
        {
            if (message.Tags[fields].IndexOf(tag) is >= 0 and var offset
                && message.ValueAt(fields.Start.Value + offset) is var value && !FitsUnderlying(instrument, tag, value))
            {
                return Contradiction(instrument, tag, value);
            }
        }

        return null;
    }

    private static bool Fits(Instrument instrument, int tag, ReadOnlySpan<byte> value) => tag switch
    {
        Tag.Symbol => IsSymbolOf(instrument, value) || Is(value, instrument.Description),
        Tag.SecurityDesc => Is(value, instrument.Description),
        Tag.SecurityID => Is(value, instrument.SecurityId),
        Tag.IDSource => Is(value, ExchangeSymbol),
        Tag.SecurityType => Is(value, SecurityTypeOf(instrument)),
        Tag.MaturityMonthYear => Is(value, (instrument.Expiry?.Year * 100) + instrument.Expiry?.Month),
        Tag.MaturityDay => Is(value, instrument.Expiry?.Day),
        Tag.PutOrCall => Is(value, (int)instrument.PutCall),
        Tag.StrikePrice =>
            FixValue.ParseDecimal(value, out var strike) == ValueStatus.Valid && strike == instrument.Strike.Nanos,
        Tag.SecurityExchange => IsExchange(value),
        Tag.Currency or Tag.SettlCurrency => Is(value, DefinitionTerms.Currency),
        _ => true,
    };

    private static bool FitsUnderlying(Instrument instrument, int tag, ReadOnlySpan<byte> value) => tag switch
    {
        Tag.UnderlyingSymbol => instrument.Underlying is null || IsSymbolOf(instrument, value),
        Tag.UnderlyingSecurityID => Is(value, instrument.Underlying?.SecurityId),
        Tag.UnderlyingIDSource => Is(value, ExchangeSymbol),
        Tag.UnderlyingSecurityType => Is(value, "FUT"),
        _ => IsExchange(value),
    };

    private static bool IsSymbolOf(Instrument instrument, ReadOnlySpan<byte> value) =>
        Is(value, instrument.Group.Code) || Is(value, instrument.Underlying?.Symbol) || Is(value, NoSymbol);

    private static bool IsExchange(ReadOnlySpan<byte> value) => Is(value, DefinitionTerms.Exchange) || Is(value, "CME");

    private static bool Is(ReadOnlySpan<byte> value, string? text) => Ascii.Equals(value, text);

    /// <summary>A term that the listing leaves out cannot be contradicted.</summary>
    private static bool Is(ReadOnlySpan<byte> value, int? number) =>
        number is null || (FixValue.ParseInteger(value, out var given) == ValueStatus.Valid && given == number);

    private static FixFault Contradiction(Instrument instrument, int tag, ReadOnlySpan<byte> value) =>
        new(FaultKind.UnknownSecurity, tag, $"{FixDefinitions.Fix42.Describe(tag)} is '{FixValue.Show(value)}', "
            + $"which contradicts {instrument}. Send what the venue's instrument list gives, or leave it out.");
}
