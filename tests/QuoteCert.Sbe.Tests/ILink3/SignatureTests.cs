using System.Buffers.Text;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.Tests.ILink3;

public sealed class SignatureTests
{
    private const ulong Uuid = 1797747176507880;
    private static readonly byte[] Secret = Base64Url.DecodeFromChars("dGVzdC1rZXktZm9yLWxvY2FsLXNpbXVsYXRvci0-Pz8");

    [Fact]
    public void NegotiateSignsItsTimeUuidSessionAndFirm()
    {
        var logon = new Negotiate500
        {
            RequestTimestamp = 1797747176507885313,
            UUID = Uuid,
            Session = "ABC",
            Firm = "123",
        };

        Assert.Equal(
            "01ba61f0a066b2aa7df4f6c8b24721806f137400d3bcb136544584ecb3df9a8a", Hex(Signature.Of(logon, Secret)));
    }

    [Fact]
    public void EstablishAlsoSignsTheSystemTheNumberAndTheInterval()
    {
        var logon = new Establish503
        {
            RequestTimestamp = 1797747176508422649,
            UUID = Uuid,
            Session = "ABC",
            Firm = "123",
            TradingSystemName = "Drive",
            TradingSystemVersion = "1.0",
            TradingSystemVendor = "Local",
            NextSeqNo = 1,
            KeepAliveInterval = 10000,
        };

        Assert.Equal(
            "93ed9e904fb096825c8a666041979809be494f2a4a6eb9d4062098b2c6dca97b", Hex(Signature.Of(logon, Secret)));
    }

    [Fact]
    public void BytesAfterAZeroInTheDigestStillCount() =>
        Assert.False(Signature.Matches(new Text<N32>([1, 0, 2]), new Text<N32>([1, 0, 3])));

    private static string Hex(Text<N32> digest) => Convert.ToHexStringLower(digest.Padded);
}
