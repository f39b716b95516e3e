using System.Text;
using QuickFix.DataDictionary;
using QuoteCert.Fix.Definitions;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>QuickFIX/n as a reader that we did not write. It throws at what its dictionary does not allow.</summary>
internal static class QuickFixReader
{
    private static readonly string StockPath =
        Path.Combine(Checkout.Root, "..", "shared", "data", "quickfix", "FIX42.xml");

    private static readonly DataDictionary[] ILink2 = [Generated(FixDefinitions.ILink2)];

    /// <summary>Plain FIX must satisfy the stock dictionary too, wherever that is at hand.</summary>
    private static readonly DataDictionary[] Fix42 = File.Exists(StockPath)
        ? [Generated(FixDefinitions.Fix42), new DataDictionary(StockPath)]
        : [Generated(FixDefinitions.Fix42)];

    /// <summary>Clients of the first release validate with this.</summary>
    private static readonly DataDictionary ReleasedILink2 = new(Path.Combine(
        Checkout.Root, "tests", "QuoteCert.Compatibility.Tests", "Fixtures", "74545e2", "init", "ilink2.xml"));

    /// <param name="fullReports">Whether iLink 2 may have tags that the released dictionary lacks.</param>
    public static void Validate(Protocol protocol, byte[] bytes, bool fullReports = true)
    {
        var text = Encoding.Latin1.GetString(bytes);
        var dictionaries = protocol != Protocol.ILink2 ? Fix42 : fullReports ? ILink2 : [.. ILink2, ReleasedILink2];
        foreach (var dictionary in dictionaries)
        {
            var message = new QuickFix.Message();
            message.FromString(text, validate: true, dictionary, dictionary, msgFactory: null);
            DataDictionary.Validate(message, dictionary, dictionary, "FIX.4.2", message.Header.GetString(35));
        }
    }

    private static DataDictionary Generated(FixDefinitions definitions) =>
        new(new MemoryStream(Encoding.UTF8.GetBytes(QuickFixXml.From(definitions))));
}
