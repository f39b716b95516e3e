using System.Buffers.Text;
using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Tests;

public sealed class SignatureTests
{
    [Fact]
    public void TheWorkedExampleGivesItsDigest()
    {
        var secret = Base64Url.EncodeToString([.. Enumerable.Range(0, 32).Select(value => (byte)value)]);
        var frame = FixText.Frame("35=A|34=1|49=ABC123N|50=OPER1|52=20240107-22:00:00.000|56=CME|57=G|142=US,IL|369=0"
            + "|108=30|1603=DemoApp|1604=1.0|1605=DemoCo");

        Assert.Null(new FixParser().Read(frame, out var logon));
        Assert.Equal("_D3VNdOYEy3SbR0xoNBHGFDbYZy03vuoYN7fPVDyveU", ILink2Dialect.Sign(logon, secret));
    }
}
