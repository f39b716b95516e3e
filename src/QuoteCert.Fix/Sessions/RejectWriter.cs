using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Sessions;

/// <summary>Writes the rest of a Reject (35=3) or a Business Message Reject (35=j), once its header is begun.</summary>
internal static class RejectWriter
{
    /// <summary>A reject goes back along the route by which the message came.</summary>
    private static readonly (int Received, int Sent)[] ReversedRoute =
    [
        (Tag.OnBehalfOfCompID, Tag.DeliverToCompID),
        (Tag.OnBehalfOfSubID, Tag.DeliverToSubID),
        (Tag.OnBehalfOfLocationID, Tag.DeliverToLocationID),
        (Tag.DeliverToCompID, Tag.OnBehalfOfCompID),
        (Tag.DeliverToSubID, Tag.OnBehalfOfSubID),
        (Tag.DeliverToLocationID, Tag.OnBehalfOfLocationID),
    ];

    public static void Write(
        FixWriter writer, SessionDialect dialect, in FixMessage message, long number, FixFault fault)
    {
        foreach (var (received, sent) in ReversedRoute)
        {
            writer.Add(sent, dialect.Definitions.Header.Find(sent) is null ? default : message[received]);
        }

        writer.Add(Tag.RefSeqNum, number).Add(Tag.RefMsgType, FixValue.Show(message[Tag.MsgType]));
        if (fault.IsBusiness)
        {
            writer
                .Add(Tag.BusinessRejectRefID, FixValue.Show(message[IdentifyingTag(message.Type)]))
                .Add(Tag.BusinessRejectReason, BusinessReason(fault.Kind));
        }
        else
        {
            writer
                .Add(Tag.RefTagID, fault.Tag)
                .Add(Tag.SessionRejectReason, fault.Kind <= FaultKind.InvalidMessageType ? (long)fault.Kind : null);
        }

        writer.Add(Tag.Text, fault.Text);
        dialect.EndReject(writer, message, fault);
    }

    private static int IdentifyingTag(char type) => type switch
    {
        MsgType.MassQuote or MsgType.QuoteCancel or MsgType.QuoteStatusRequest => Tag.QuoteID,
        MsgType.QuoteRequest => Tag.QuoteReqID,
        MsgType.SecurityDefinitionRequest => Tag.SecurityReqID,
        MsgType.NewOrderCross => Tag.CrossID,
        _ => Tag.ClOrdID,
    };

    private static char BusinessReason(FaultKind kind) => kind switch
    {
        FaultKind.UnknownSecurity => '2',
        FaultKind.UnsupportedMessageType => '3',
        FaultKind.MissingTag => '5',
        _ => '0',
    };
}
