namespace QuoteCert.Sbe.ILink3;

/// <summary>The tags of fields that are looked up across templates, or named in a reject.</summary>
public static class Tags
{
    public const int ClOrdID = 11;
    public const int ExecInst = 18;
    public const int OrderID = 37;
    public const int OrderQty = 38;
    public const int OrdType = 40;
    public const int Price = 44;
    public const int SecurityID = 48;
    public const int Side = 54;
    public const int TimeInForce = 59;
    public const int TransactTime = 60;
    public const int StopPx = 99;
    public const int MinQty = 110;
    public const int QuoteID = 117;
    public const int QuoteReqID = 131;
    public const int BidPx = 132;
    public const int OfferPx = 133;
    public const int BidSize = 134;
    public const int OfferSize = 135;
    public const int NoRelatedSym = 146;
    public const int NoQuoteEntries = 295;
    public const int NoQuoteSets = 296;
    public const int QuoteCancelType = 298;
    public const int TotNoQuoteEntries = 304;
    public const int ExpireDate = 432;
    public const int DiscretionPrice = 845;
    public const int ManualOrderIndicator = 1028;
    public const int DisplayQty = 1138;
    public const int ListUpdateAction = 1324;
    public const int PartyDetailsListReqID = 1505;
    public const int NoPartyDetails = 1671;
    public const int PartyDetailID = 1691;
    public const int PartyDetailRole = 1693;
    public const int AvgPxGroupID = 1731;
    public const int OrderRequestID = 2422;
    public const int Memo = 5149;
    public const int SendingTimeEpoch = 5297;
    public const int SenderID = 5392;
    public const int ShortSaleType = 5409;
    public const int ExecutionMode = 5906;
    public const int RequestTime = 5979;
    public const int ManagedOrder = 6881;
    public const int QuoteEntryOpen = 9182;
    public const int LiquidityFlag = 9373;
    public const int Location = 9537;
    public const int SplitMsg = 9553;
    public const int ReservationPrice = 9562;
    public const int SeqNum = 9726;
    public const int PossRetransFlag = 9765;
    public const int MMProtectionReset = 9773;
    public const int OrigOrderUser = 9937;
    public const int Uuid = 39001;
    public const int RequestTimestamp = 39002;
    public const int ErrorCodes = 39012;
}
