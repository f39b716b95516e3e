using System.Text;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Sbe.ILink3;
using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class DecoderTests
{
    [Fact]
    public void FieldsHaveTheirFixTagsPlainValuesAndMeanings()
    {
        var frame = Frame($"{CallQuote}|BidPx=24.25|OfferPx=|OfferSize=|SeqNum=5|SendingTimeEpoch=1704724200000001000");
        var message = Protocol.ILink3.Decode(frame);

        Assert.Equal(("517", "MassQuote", 5L), (message.Type, message.Name, message.Sequence));
        Assert.Equal(frame, Convert.FromHexString(message.Raw));
        Assert.Equal(
            "0=517(MassQuote) 1505=0 5297=1704724200000001000(2024-01-08 14:30:00.000001 UTC) 1028=0(Automated) 9726=5 "
            + "117=7 304=0 9773=0(False) 295=1[132=24.25 299=1 48=10001 134=10 302=1]",
            Show(message.Fields));
    }

    [Fact]
    public void WhatIsThereOfACutFrameIsShownWithWhatIsWrong()
    {
        var fields = Protocol.ILink3.Decode(SbeText.Resized(Frame($"{CallQuote}|{PutEntry}")[..^1])).Fields;

        Assert.Equal(("2", 1), (fields[^2].Value, fields[^2].Entries?.Count));
        Assert.Equal("Unreadable", fields[^1].Name);
        Assert.Contains("declares 2 entries, but the frame holds 1", fields[^1].Value);
    }

    [Fact]
    public void ATemplateWithoutALayoutStillHasItsNameAndNumber()
    {
        var message = Protocol.ILink3.Decode(Frame("567|SeqNum=5"));

        Assert.Equal(("567", "MassQuoteRequest", 5L), (message.Type, message.Name, message.Sequence));
    }

    [Theory]
    [InlineData(500)]
    [InlineData(503)]
    public void SignatureAndCredentialsAreMaskedHoweverMuchOfALogonCame(int template)
    {
        var signed = Frame($"{template}|HMACSignature={new string('#', 32)}|Session=MM1");
        var frame = SbeText.Resized([.. signed[..^2], 3, 0, .. "###"u8]);
        for (var length = 0; length <= frame.Length; length++)
        {
            var message = Protocol.ILink3.Decode(frame.AsSpan(0, length));
            Assert.DoesNotContain("#", Encoding.Latin1.GetString(Convert.FromHexString(message.Raw)));
            Assert.DoesNotContain("#", Show(message.Fields));
        }

        Signature.Mask(frame);
        Assert.DoesNotContain((byte)'#', frame);
        Assert.Equal("MM1", SbeText.Schema().Decode(frame.AsSpan(4))["Session"]);
    }

    private static byte[] Frame(string text) => SbeText.Frame(SbeText.Parse(text));

    private static string Show(IEnumerable<DecodedField> fields) => string.Join(' ', fields.Select(field =>
        $"{field.Tag}={field.Value}{(field.Meaning is null ? "" : $"({field.Meaning})")}"
        + string.Concat(field.Entries?.Select(entry => $"[{Show(entry)}]") ?? [])));
}
