namespace QuoteCert.Fix;

/// <summary>The tags that the venue reads or writes, under their names in the definitions.</summary>
public static class Tag
{
    public const int CheckSum = 10;
    public const int MsgType = 35;

    /// <summary>For a data field, which may hold any bytes, the tag that gives its length. Zero for any other.</summary>
    public static int LengthOf(int tag) => tag switch
    {
        89 => 93,
        91 or 96 or 213 or 446 or 1402 => tag - 1,
        >= 349 and <= 365 when tag % 2 == 1 => tag - 1,
        _ => 0,
    };
}
