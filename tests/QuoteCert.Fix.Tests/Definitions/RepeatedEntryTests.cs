using CsCheck;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Tests;

/// <summary>Entries that repeat the first one's tags take a short cut, which must change no verdict.</summary>
public sealed class RepeatedEntryTests
{
    private const string Head = "35=i|34=2|52=20240108-14:30:00|49=MM1001N|50=OP|56=CME|57=G|142=US"
        + "|117=Q1|9771=A|1028=N|204=1|9702=2|296=1|302=1";

    private const string Sound = "299=E|107=C|132=1|134=1";

    [Theory]
    [InlineData(Tag.BidPx)]
    [InlineData(Tag.BidSize)]
    public void ANumberIsJudgedAndReadAsItIsAlone(int tag) =>
        Gen.String[Gen.Char["00125999..-/:\u001e\u00b9\u00ff"], 0, 10].Sample(
            text =>
            {
                var isValid = FixValue.ParseDecimal(FixText.Bytes(text), out var expected) == ValueStatus.Valid;

                var fault = Validate(out var message, Sound, Sound.Replace($"{tag}=1", $"{tag}={text}"));

                Assert.Equal(isValid ? null : tag, fault?.Tag);
                Assert.True(!isValid || expected == message.NumberAt(message.Tags.LastIndexOf(tag)), text);
            },
            iter: 50_000);

    [Theory]
    [InlineData("299=E|107=C|132=1|134=x", "299=E|107=C|132=x|134=1", Tag.BidSize)]
    [InlineData(Sound, "299=E|107=|132=1|134=1", Tag.SecurityDesc)]
    [InlineData(Sound, "299=E|132=1|134=1", Tag.SecurityDesc)]
    [InlineData(Sound, $"{Sound}|132=2", Tag.BidPx)]
    [InlineData($"{Sound}|133=x", Sound, Tag.OfferPx)]
    [InlineData($"{Sound}|133=2", Sound, null)]
    [InlineData("299=E|107=C", Sound, null)]
    public void TheFaultFoundIsTheFirstInTheMessage(string third, string fourth, int? tag) =>
        Assert.Equal(tag, Validate(out _, Sound, Sound, third, fourth)?.Tag);

    private static FixFault? Validate(out FixMessage message, params string[] entries)
    {
        var frame = FixText.Frame($"{Head}|295={entries.Length}|{string.Join('|', entries)}");
        Assert.Null(new FixParser().Read(frame, out message));
        return FixValidator.Validate(FixDefinitions.ILink2, message);
    }
}
