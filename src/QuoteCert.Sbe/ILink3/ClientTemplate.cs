using System.Buffers.Binary;
using System.Collections.Frozen;
using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.Sbe.ILink3;

/// <summary>
/// A business message that a client may send. Those without a layout are listed too, because each uses up a sequence
/// number even though the venue rejects it.
/// </summary>
/// <param name="FixType">Its tag 35, by which a BusinessReject refers to it.</param>
public sealed record ClientTemplate(int Id, string Name, string FixType, int SeqNumOffset = ClientTemplate.UsualOffset)
{
    private const int UsualOffset = 17;
    private const int VenuesOffset = 0;

    private static readonly FrozenDictionary<int, ClientTemplate> ById = new ClientTemplate[]
    {
        new(NewOrderSingle514.Id, "NewOrderSingle", "D"),
        new(OrderCancelReplaceRequest515.Id, "OrderCancelReplaceRequest", "G"),
        new(OrderCancelRequest516.Id, "OrderCancelRequest", "F"),
        new(MassQuote517.Id, "MassQuote", "i"),
        new(PartyDetailsDefinitionRequest518.Id, "PartyDetailsDefinitionRequest", "CX"),
        new(QuoteCancel528.Id, "QuoteCancel", "Z"),
        new(529, "OrderMassActionRequest", "CA") { Offsets = new(Location: 55) },
        new(530, "OrderMassStatusRequest", "AF") { Offsets = new(Location: 55) },
        new(533, "OrderStatusRequest", "H") { Offsets = new(Location: 57) },
        new(537, "PartyDetailsListRequest", "CF", SeqNumOffset: 16)
        {
            Offsets = new(Location: null, Reference: 0, Manual: null, Sender: null),
        },
        new(539, "ExecutionAck", "BN") { Offsets = new(Location: 95, Manual: 100, Sender: 67) },
        new(RequestForQuote543.Id, "RequestForQuote", "R"),
        new(544, "NewOrderCross", "s") { Offsets = new(Location: 65, Reference: 0, PartyDetails: null) },
        new(560, "SecurityDefinitionRequest", "c") { Offsets = new(Location: 57) },
        new(566, "RequestForCross", "s") { Offsets = new(Location: 58, Reference: 0, PartyDetails: null) },
        new(567, "MassQuoteRequest", "i") { Offsets = new(Location: 49, Reference: null, QuoteId: 54) },
        new(568, "QuoteCancelBySet", "Z") { Offsets = new(Location: 41, Reference: null, QuoteId: 46) },
        new(569, "QuoteCancelByGroup", "Z") { Offsets = new(Location: 41, Reference: null, QuoteId: 46) },
        new(570, "QuoteCancelByInstrument", "Z") { Offsets = new(Location: 41, Reference: null, QuoteId: 46) },
    }.ToFrozenDictionary(template => template.Id);

    /// <summary>Only for a template without a layout.</summary>
    internal RequestHeader.Offsets? Offsets { get; private init; }

    public static IEnumerable<ClientTemplate> All => ById.Values.OrderBy(template => template.Id);

    public static ClientTemplate? Find(int id) => ById.GetValueOrDefault(id);

    public static bool IsSessionMessage(int templateId) => templateId is >= Negotiate500.Id and <= NotApplied513.Id;

    /// <summary>The name of any template that is known, with a layout or without.</summary>
    public static string? NameOf(in SbeMessage message) => message.Layout?.Name ?? Find(message.TemplateId)?.Name;

    /// <summary>Null if the block is too short. For an unlisted template it is a guess from the usual place.</summary>
    public static uint? SeqNumOf(in SbeMessage message) =>
        NumberAt(message.Block, Find(message.TemplateId)?.SeqNumOffset ?? UsualOffset);

    /// <summary>Whether an unlisted template has this number where either side's messages keep theirs.</summary>
    public static bool SeemsNumbered(in SbeMessage message, uint seqNum) =>
        NumberAt(message.Block, UsualOffset) == seqNum || NumberAt(message.Block, VenuesOffset) == seqNum;

    private static uint? NumberAt(ReadOnlySpan<byte> block, int offset) =>
        block.Length >= offset + sizeof(uint) ? BinaryPrimitives.ReadUInt32LittleEndian(block[offset..]) : null;
}
