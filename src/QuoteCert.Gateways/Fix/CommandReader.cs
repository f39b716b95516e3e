using QuoteCert.Engine;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

/// <summary>
/// Turns a validated application message into a command, or says why it cannot be one. It needs no live session.
/// </summary>
internal abstract partial class CommandReader(
    FixDefinitions definitions, Market market, Participant participant, QuoteDialect dialect, int maxEntries)
{
    private readonly MassQuote _quote = new() { Participant = participant, Dialect = dialect };
    private readonly QuoteCancel _cancel = new() { Participant = participant, Dialect = dialect };
    private readonly Dictionary<ShortText, ShortText> _underlyings = [];

    protected Market Market => market;

    protected Participant Participant => participant;

    /// <summary>The first in the message being read.</summary>
    protected FixFault? Contradiction { get; set; }

    /// <inheritdoc cref="RequestEcho.Memo"/>
    protected byte[]? Memo { get; set; }

    /// <param name="orders">Where a cancel or replace finds its order. Null when there is no live venue.</param>
    /// <param name="command">After a fault, no more than a record of what was asked: it must not be applied.</param>
    public FixFault? Read(in FixMessage message, IMarketView? orders, out ClientCommand? command, out RequestEcho echo)
    {
        (command, Contradiction, Memo) = (null, null, null);
        SentOrder? order = null;
        var fault = message.Type switch
        {
            MsgType.MassQuote => ReadMassQuote(message, out command),
            MsgType.QuoteCancel => ReadQuoteCancel(message, out command),
            MsgType.QuoteRequest => ReadQuoteRequest(message, out command),
            MsgType.QuoteStatusRequest => CheckOptionalSide(message),
            _ => ReadOrder(message, orders, out command, out order),
        };
        fault = ReadParty(message, order?.Resting?.Party ?? default, out var party) ?? fault ?? CheckRejected(message);
        command?.Party = party;
        echo = new RequestEcho
        {
            Sequence = message.Integer(Tag.MsgSeqNum) ?? 0,
            QuoteRequestId = new ShortText(message[Tag.QuoteReqID]),
            ResponseLevel = ResponseLevelOf(message),
            CancelType = command is QuoteCancel ? CancelTypeOf(message) : 0,
            CancelSymbol = command is QuoteCancel ? ShortText.Clipped(message[Tag.Symbol]) : default,
            Underlyings = _underlyings,
            Order = order,
            Memo = Memo,
            Contradiction = Contradiction,
        };
        return fault is null ? null : Classify(fault, message.Type);
    }

    protected static FixFault Reject(FaultKind kind, int tag, string text) =>
        new(kind, tag, text) { IsBusiness = true };

    /// <param name="order">Of the order that a cancel or replace names.</param>
    protected abstract FixFault? ReadParty(in FixMessage message, in PartyInfo order, out PartyInfo party);

    /// <summary>Gives a fault the kind of reject that the dialect has for it.</summary>
    protected virtual FixFault Classify(FixFault fault, char type) => fault;

    /// <summary>By its name or ID alone.</summary>
    protected abstract Instrument? LookUp(in EntryFields entry);

    protected Instrument? FindInstrument(in EntryFields entry) => Agreeing(LookUp(entry), entry.Message, entry.Range);

    /// <summary>An instrument that one of the fields contradicts is not the one meant, so none is.</summary>
    protected Instrument? Agreeing(Instrument? found, in FixMessage message, Range fields) =>
        found is null || Agrees(InstrumentTerms.Check(found, message, fields)) ? found : null;

    /// <summary>Notes the contradiction, if there is one.</summary>
    protected bool Agrees(FixFault? contradiction)
    {
        Contradiction ??= contradiction;
        return contradiction is null;
    }

    /// <summary>Tag 301, where the dialect has it.</summary>
    protected virtual ResponseLevel? ResponseLevelOf(in FixMessage message) => null;

    /// <summary>Reads what the dialect alone has in a Mass Quote, ahead of its sets.</summary>
    protected virtual void BeginQuote(in FixMessage message, MassQuote quote)
    {
    }

    /// <summary>Sets the entry's instrument and unknown name, or leaves that to <see cref="EndQuote"/>.</summary>
    protected abstract FixFault? Identify(ref QuoteEntry quote, in EntryFields entry, in ShortText underlying);

    /// <summary>Applies what the dialect alone has in a set to the set's entries.</summary>
    protected virtual void EndSet(in FixMessage message, Range set, Span<QuoteEntry> entries)
    {
    }

    protected virtual void EndQuote(in FixMessage message, Span<QuoteEntry> entries)
    {
    }

    /// <summary>The size, in billionths, of a side that has a price and no size of its own.</summary>
    protected virtual long? DefaultSize(Side side) => null;

    protected abstract CancelScope ScopeOf(long cancelType, List<CancelTarget> targets);

    protected abstract FixFault? AddTargets(in EntryFields entry, long cancelType, List<CancelTarget> targets);

    protected CancelTarget InstrumentTarget(in EntryFields entry) =>
        FindInstrument(entry) is { } found && Agrees(InstrumentTerms.CheckUnderlying(found, entry.Message, entry.Range))
            ? new CancelTarget { Instrument = found }
            : new CancelTarget { UnknownName = entry.Name };

    protected CancelTarget GroupTarget(ReadOnlySpan<byte> code) => market.FindGroup(code) is { } group
        ? new CancelTarget { Group = group }
        : new CancelTarget { UnknownName = ShortText.Clipped(code) };

    /// <summary>Looks for the fields that the table marks as rejected.</summary>
    private FixFault? CheckRejected(in FixMessage message)
    {
        var tags = message.Tags;
        foreach (var tag in definitions.FindMessage(message.Type)!.Uses.Rejected)
        {
            for (var index = 0; tags[index..].IndexOf(tag) is >= 0 and var offset; index += offset + 1)
            {
                if (!definitions.FindField(tag)!.AsksForNothing(message.ValueAt(index + offset)))
                {
                    var isOrder = message.Type is MsgType.NewOrder or MsgType.OrderReplace;
                    return Reject(isOrder ? FaultKind.UnsupportedOrder : FaultKind.Rejected, tag,
                        $"{Named(tag)} is not supported. Leave it out.");
                }
            }
        }

        return null;
    }

    protected static string Named(int tag) => FixDefinitions.ILink2.Describe(tag);
}
