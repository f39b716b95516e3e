using QuoteCert.Configuration.Reading;

namespace QuoteCert.Configuration.Instruments;

/// <summary>What a table may call its columns: our names, the trade's usual ones, and FIX's names and tags.</summary>
internal static class Headings
{
    private const int MaturityDateTag = 541;

    private static readonly string[] Remarks = ["note", "notes", "comment", "comments", "remark", "remarks"];

    private static readonly Dictionary<Column, string> Synonyms = new()
    {
        [Column.SecurityId] = "id secId instrumentId",
        [Column.Group] = "groupCode",
        [Column.Algorithm] = "matchingAlgorithm",
        [Column.PutCall] = "callPut callOrPut type optionType right cp pc",
        [Column.Strike] = "strikePx exercisePrice",
        [Column.Expiry] = "expiration expiryDate expirationDate expDate maturity lastTradeDate lastTradingDay",
        [Column.Tick] = "tickSize minTick tickIncrement",
        [Column.ReferencePrice] = "refPrice settle settlement settlementPrice settlPrice priorSettle",
        [Column.MaxSize] = "maxQty maxOrderQty maxOrderSize",
        [Column.UnderlyingPrice] = "underlyingPx",
    };

    private static readonly Dictionary<string, SecdefTag> FixFields = Enum.GetValues<SecdefTag>()
        .SelectMany(tag => Spellings($"{tag}", (int)tag), (tag, spelling) => (spelling, tag))
        .ToDictionary();

    private static readonly Dictionary<string, Column> Known = Columns.All.Select(c => (Name: c.Heading(), Column: c))
        .Concat(Synonyms.SelectMany(each => each.Value.Split(' '), (each, name) => (name, each.Key)))
        .Concat(SecdefReader.Tags.SelectMany(each => Spellings(each.Value), (each, name) => (name, each.Key)))
        .Concat(Spellings(SecdefTag.SecurityDesc).Select(name => (name, Column.Description)))
        .Concat(Spellings("MaturityDate", MaturityDateTag).Select(name => (name, Column.Expiry)))
        .DistinctBy(each => NameSuggestions.Fold(each.Item1))
        .ToDictionary(each => NameSuggestions.Fold(each.Item1), each => each.Item2);

    public static Column? ColumnOf(string heading) =>
        Known.TryGetValue(NameSuggestions.Fold(heading), out var column) ? column : null;

    /// <summary>The FIX field that the heading names, whose codes the column may then use.</summary>
    public static SecdefTag? FieldOf(string heading) =>
        FixFields.TryGetValue(NameSuggestions.Fold(heading), out var tag) ? tag : null;

    /// <summary>Whether the column is marked as the user's own.</summary>
    public static bool IsRemark(string heading) =>
        heading is "" or ['#', ..] || Remarks.Contains(NameSuggestions.Fold(heading));

    private static IEnumerable<string> Spellings(SecdefTag tag) => Spellings($"{tag}", (int)tag);

    // Such as StrikePrice, 202, Tag 202, StrikePrice (202) and 202-StrikePrice.
    private static IEnumerable<string> Spellings(string name, int tag) =>
        new[] { name, $"{tag}", $"tag{tag}", $"{name}{tag}", $"{tag}{name}", $"{name}tag{tag}" }
            .Select(NameSuggestions.Fold);
}
