using System.Security.Cryptography;
using System.Text;

namespace QuoteCert.Sbe.ILink3;

/// <summary>The HMAC-SHA-256 of a logon. The secret is the key's bytes, after Base64URL decoding.</summary>
public static class Signature
{
    public static Text<N32> Of(in Negotiate500 logon, ReadOnlySpan<byte> secret) =>
        Sign(secret, $"{logon.RequestTimestamp}\n{logon.UUID}\n{logon.Session}\n{logon.Firm}");

    public static Text<N32> Of(in Establish503 logon, ReadOnlySpan<byte> secret) =>
        Sign(
            secret,
            $"{logon.RequestTimestamp}\n{logon.UUID}\n{logon.Session}\n{logon.Firm}\n{logon.TradingSystemName}\n"
            + $"{logon.TradingSystemVersion}\n{logon.TradingSystemVendor}\n{logon.NextSeqNo}\n"
            + $"{logon.KeepAliveInterval}");

    /// <summary>Compares all 32 bytes, in constant time. A digest may hold zero bytes, so it is not text.</summary>
    public static bool Matches(in Text<N32> left, in Text<N32> right) =>
        CryptographicOperations.FixedTimeEquals(left.Padded, right.Padded);

    private static Text<N32> Sign(ReadOnlySpan<byte> secret, string text) =>
        new(HMACSHA256.HashData(secret, Encoding.ASCII.GetBytes(text)));
}
