using QuoteCert.Configuration.Instruments;

namespace QuoteCert.Configuration;

/// <param name="Purpose">A few words for a listing.</param>
public sealed record StarterFile(string Name, string Purpose, string Text);

/// <summary>
/// Files to edit. As they stand they describe the built-in market, and a client that can log on to it.
/// </summary>
public static class StarterFiles
{
    /// <param name="dictionaryOf">Gives QuickFIX's data dictionary for a protocol.</param>
    public static IReadOnlyList<StarterFile> Create(Func<Protocol, string> dictionaryOf) =>
    [
        Embedded("quotecert.yaml", "sessions, groups, protections, limits and ports"),
        new("instruments.csv", "the options that are listed", InstrumentCsvWriter.Write(BuiltInMarket.Create().Market)),
        Embedded("interview.yaml", "the answers that decide which tests are mandatory"),
        Embedded("quickfix-ilink2.cfg", "QuickFIX settings for an iLink 2 client"),
        new("ilink2.xml", "its data dictionary", dictionaryOf(Protocol.ILink2)),
        Embedded("quickfix-fix42.cfg", "QuickFIX settings for a plain FIX 4.2 client"),
        new("fix42.xml", "its data dictionary", dictionaryOf(Protocol.Fix42)),
    ];

    private static StarterFile Embedded(string name, string purpose)
    {
        using var reader = new StreamReader(typeof(StarterFiles).Assembly.GetManifestResourceStream(name)!);
        return new StarterFile(name, purpose, reader.ReadToEnd());
    }
}
