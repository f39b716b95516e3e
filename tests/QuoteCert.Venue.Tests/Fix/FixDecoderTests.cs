using QuoteCert.Inspection.Decoding;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

public sealed class FixDecoderTests
{
    [Fact]
    public void GroupsNestAndValuesAreNamed()
    {
        var decoded = Decode(FixPeer.WithHeader(Protocol.ILink2, MassQuote(Protocol.ILink2, CallEntry, PutEntry), 7));

        Assert.Equal(("i", "MassQuote", 7L), (decoded.Type, decoded.Name, decoded.Sequence));
        Assert.Contains(new DecodedField(1028, "ManualOrderIndicator", "N", "Automated"), decoded.Fields);
        Assert.EndsWith(
            "296[302 304 295[299 107 132 134 133 135][299 107 132 134 133 135]] 10", Outline(decoded.Fields));
    }

    [Theory]
    [InlineData("35=Z|295=1|55=A|55=B|117=Q", "8 9 35 295[55][55] 117 10")]
    [InlineData("35=Z|295=2|107=A|55=A|107=B", "8 9 35 295[107 55][107] 10")]
    [InlineData("35=0|oops|5555=x", "8 9 35 0 5555 10")]
    public void AFaultyMessageIsShownAsItCame(string fields, string outline) =>
        Assert.Equal(outline, Outline(Decode(fields).Fields));

    [Fact]
    public void SecretsAndControlCharactersAreNeverShown()
    {
        var decoded = Decode("35=A|95=4|96=demo|58=\u001b[2J");

        Assert.Contains(@"|96=****|58=\x1B[2J|", decoded.Raw);
        Assert.Equal("****", decoded.Fields.Single(field => field.Tag == 96).Value);
    }

    private static DecodedMessage Decode(string fields) => Protocol.ILink2.Decode(FixText.Frame(fields));

    private static string Outline(IEnumerable<DecodedField> fields) => string.Join(
        ' ', fields.Select(field => field.Tag + string.Concat(field.Entries?.Select(e => $"[{Outline(e)}]") ?? [])));
}
