namespace QuoteCert.Venue.Tests.Configuration;

public sealed class DamagedFileTests : IDisposable
{
    private const string Yaml = """
        instruments: {file: i.csv, groups: [G]}
        groups:
          G: {algorithm: T, leadMarketMakers: {MM1: 20}, productLine: l, band: 2.5}
        sessions:
          MM1: &m
            keys:
              - id: a
                secret: c2VjcmV0
            protections: {all: {delta: 5}, G: {vega: 1}}
          MM2: {<<: *m, quotes: [G]}
        feeds: [1, 2, 3, 4]
        """;

    private const string Csv = """
        id;symbol;group;product;type;strike;expiry;tick;referencePrice;delta;underlying;underlyingId;underlyingPrice
        1;"A 1";G;fx;C;1.250;19/03/2027;0,25;5;0,5;F;9;100
        2;A 2;G;fx;P;1,5E+03;03/04/27;0,25;5,1;-0,5;F;9;100
        """;

    private const string Secdef = """
        35=d|48=9|55=F|167=FUT|1150=100|
        35=d|48=1|55=A|1151=G|462=4|167=OOF|201=1|202=5|6350=4|1150=5|865=7|1145=1806000000000000000|311=F|309=9|
        """;

    private static readonly string[] Junk =
    [
        "", "\n", "\t", " ", "\"", "'", ":", ": ", "- ", "[", "]", "{", "}", ",", ";", "|", "=", "#", "&", "*m", "!",
        "?", "%", "\\", "-", ".", "0", "9999999999", "e99", "\0", "\u0085", "\u0663", "\U0001F600", "\n---\n", "all",
    ];

    private readonly ConfigurationRig _rig = new();

    [Theory]
    [InlineData(Csv, true)]
    [InlineData(Csv, false)]
    [InlineData(Secdef, false)]
    public void ItLoadsOrDrawsAComplaintButNeverACrash(string instruments, bool damagesYaml)
    {
        var random = new Random(1);
        Assert.NotEmpty(_rig.Market(instruments, Yaml).Instruments);

        var complaints = 0;
        for (var round = 0; round < 400; round++)
        {
            var text = damagesYaml ? Yaml : instruments;
            var at = random.Next(text.Length - 2);
            text = text[..at] + Junk[random.Next(Junk.Length)] + text[(at + random.Next(3))..];
            var (file, yaml) = damagesYaml ? (instruments, text) : (text, Yaml);
            var outcome = Record.Exception(() => _rig.Market(file, yaml));
            Assert.True(outcome is null or UserException, $"{text}\n{outcome}");
            complaints += outcome is null ? 0 : 1;
        }

        Assert.InRange(complaints, 100, 390);
    }

    public void Dispose() => _rig.Dispose();
}
