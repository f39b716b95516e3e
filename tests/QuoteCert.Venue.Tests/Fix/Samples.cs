using static QuoteCert.Venue.Tests.Fix.FixMarket;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>Sound messages, and the parts that tests make others from.</summary>
public static class Samples
{
    public const string ILinkQuote = "35=i|117=Q1|9771=acct|1028=N|204=1|9702=1";
    public const string ILinkCancel = "35=Z|117=C1|1028=N";
    public const string ILinkOrder = $"35=D|11=O1|1=acct|1028=N|107={Call}|54=1|38=10|40=2|44=24";
    public const string PlainOrder = $"35=D|11=O1|1=acct|21=1|55={Call}|60={FixPeer.Time}|54=1|38=10|40=2|44=24";

    /// <summary>These suit both protocols.</summary>
    public const string CallEntry = $"299=E1|107={Call}|132=24|134=10|133=26|135=10",
        PutEntry = $"299=E2|107={Put}|132=24.25|134=20|133=25.75|135=20",
        OtherEntry = $"299=E3|107={OtherCall}|132=24|134=30|133=26|135=30";

    /// <summary>What stands before the sets of a Mass Quote that is always acknowledged.</summary>
    public static string QuoteHead(Protocol protocol) => protocol == Protocol.ILink2 ? ILinkQuote : "35=i|117=Q1|301=2";

    /// <summary>A set's own fields, without its count of entries.</summary>
    public static string SetHead(Protocol protocol, int entries, string id = "S1") =>
        protocol == Protocol.ILink2 ? $"302={id}|304={entries}" : $"302={id}|311=IAZ9|304={entries}";

    /// <summary>A Mass Quote of one set.</summary>
    public static string MassQuote(Protocol protocol, params string[] entries) =>
        $"{QuoteHead(protocol)}|296=1|{SetHead(protocol, entries.Length)}|295={entries.Length}|"
        + string.Join('|', entries);

    /// <summary>The answer to a Mass Quote that was accepted whole.</summary>
    public static string Accepted(Protocol protocol, int entries) =>
        protocol == Protocol.ILink2 ? $"35=b|297=0|117=Q1|9771=ACCT|9772={entries}" : "35=b|117=Q1|297=0|301=2";

    public static string Order(Protocol protocol) => protocol == Protocol.ILink2 ? ILinkOrder : PlainOrder;

    /// <summary>A cancel or replace, called O2, of the order O1.</summary>
    /// <param name="ack">Any message that has the order's tag 37.</param>
    public static string Change(Protocol protocol, char type, string ack)
    {
        var change = Order(protocol).With("35=D|11=O1", $"35={type}|11=O2|41=O1|{ack.Only(37)}");
        return type == 'F' ? FixText.Without(change, 21, 38, 40, 44) : change;
    }

    /// <summary>The message has each of these fields, wherever it puts them.</summary>
    public static void AssertHas(string fields, string? message) => Assert.True(
        !fields.Split('|').Except((message ?? "").Split('|')).Any(), $"Expected {fields} in {message}");

    /// <summary>Changes part of a message, which must be there.</summary>
    public static string With(this string fields, string part, string replacement)
    {
        Assert.Contains(part, fields);
        return fields.Replace(part, replacement, StringComparison.Ordinal);
    }

    /// <summary>Just these tags of a message, in the message's own order.</summary>
    public static string Only(this string? fields, params int[] tags) => string.Join(
        '|', (fields ?? "").Split('|').Where(field => tags.Any(tag => FixText.Value(field, tag) is not null)));

    /// <summary>A message without its explanation.</summary>
    public static string Codes(this string? fields) => FixText.Without(fields ?? "", 58);

    public static string Text(this string? fields) => FixText.Value(fields ?? "", 58) ?? "";
}
