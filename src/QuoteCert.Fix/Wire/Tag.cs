namespace QuoteCert.Fix;

/// <summary>The tags that the venue reads or writes, under their names in the definitions.</summary>
public static class Tag
{
    public const int BeginSeqNo = 7;
    public const int BeginString = 8;
    public const int BodyLength = 9;
    public const int CheckSum = 10;
    public const int ClOrdID = 11;
    public const int EndSeqNo = 16;
    public const int MsgSeqNum = 34;
    public const int MsgType = 35;
    public const int NewSeqNo = 36;
    public const int PossDupFlag = 43;
    public const int RefSeqNum = 45;
    public const int SenderCompID = 49;
    public const int SenderSubID = 50;
    public const int SendingTime = 52;
    public const int TargetCompID = 56;
    public const int TargetSubID = 57;
    public const int Text = 58;
    public const int RawData = 96;
    public const int PossResend = 97;
    public const int EncryptMethod = 98;
    public const int HeartBtInt = 108;
    public const int TestReqID = 112;
    public const int OnBehalfOfCompID = 115;
    public const int OnBehalfOfSubID = 116;
    public const int QuoteID = 117;
    public const int OrigSendingTime = 122;
    public const int GapFillFlag = 123;
    public const int DeliverToCompID = 128;
    public const int DeliverToSubID = 129;
    public const int QuoteReqID = 131;
    public const int ResetSeqNumFlag = 141;
    public const int SenderLocationID = 142;
    public const int TargetLocationID = 143;
    public const int OnBehalfOfLocationID = 144;
    public const int DeliverToLocationID = 145;
    public const int EncodedText = 355;
    public const int LastMsgSeqNumProcessed = 369;
    public const int RefTagID = 371;
    public const int RefMsgType = 372;
    public const int SessionRejectReason = 373;
    public const int BusinessRejectRefID = 379;
    public const int BusinessRejectReason = 380;
    public const int NextExpectedMsgSeqNum = 789;
    public const int EncryptedPasswordMethod = 1400;
    public const int EncryptedPassword = 1402;
    public const int ApplicationSystemName = 1603;
    public const int TradingSystemVersion = 1604;
    public const int ApplicationSystemVendor = 1605;

    /// <summary>For a data field, which may hold any bytes, the tag that gives its length. Zero for any other.</summary>
    public static int LengthOf(int tag) => tag switch
    {
        89 => 93,
        91 or 96 or 213 or 446 or 1402 => tag - 1,
        >= 349 and <= 365 when tag % 2 == 1 => tag - 1,
        _ => 0,
    };
}
