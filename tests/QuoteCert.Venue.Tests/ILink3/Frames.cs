namespace QuoteCert.Venue.Tests.ILink3;

/// <summary>Sound messages on the test market, and the parts that tests make others from.</summary>
public static class Frames
{
    public const string Entry = "NoQuoteEntries";
    public const string CallEntry = $"{Entry}|QuoteEntryID=1|SecurityID=10001|QuoteSetID=1|{TenByTen}";
    public const string PutEntry = $"{Entry}|QuoteEntryID=2|SecurityID=10002|QuoteSetID=2|{TenByTen}";
    public const string OtherEntry = $"{Entry}|QuoteEntryID=3|SecurityID=20001|QuoteSetID=1|{TenByTen}";

    public const string QuoteHead = "517|QuoteID=7";
    public const string CallQuote = $"{QuoteHead}|{CallEntry}";
    public const string CallBook = "10@24 x 10@26";
    public const string Accepted = "545|QuoteStatus=0";

    public const string CancelHead = "528|QuoteID=8";
    public const string CancelAll = $"{CancelHead}|QuoteCancelType=4|{Entry}|SecurityGroup=[N/A]";

    public const string Order = $"514|OrderRequestID=11|{OrderTerms}";
    public const string Replace = $"515|OrderRequestID=12|{OrderTerms}";
    public const string Cancel = "516|OrderRequestID=13|ClOrdID=O1|SecurityID=10001|Side=1";
    public const string QuoteRequest = "543|QuoteReqID=14|NoRelatedSym|SecurityID=10001|OrderQty=5|Side=1";

    public const string Parties = "NoPartyDetails|PartyDetailID=001|PartyDetailRole=1"
        + "|NoPartyDetails|PartyDetailID=acct|PartyDetailRole=24";

    public const string Define = $"518|ListUpdateAction=A|{Parties}";

    public const string NullLong = "18446744073709551615", NullInt = "4294967295", NullShort = "65535";

    private const string TenByTen = "BidPx=24|BidSize=10|OfferPx=26|OfferSize=10";
    private const string OrderTerms = "ClOrdID=O1|SecurityID=10001|Side=1|OrderQty=10|Price=24|OrdType=2|TimeInForce=0";
}
