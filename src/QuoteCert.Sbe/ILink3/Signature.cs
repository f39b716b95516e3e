using System.Security.Cryptography;
using System.Text;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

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

    /// <summary>Goes by the template ID alone, so that a logon is recognised however else it is garbled.</summary>
    public static bool MayBeIn(ReadOnlySpan<byte> frame) =>
        Frame.Read(frame).TemplateId is Negotiate500.Id or Establish503.Id;

    /// <summary>Overwrites a logon's signature, and any Credentials after its block, with asterisks.</summary>
    public static void Mask(Span<byte> frame)
    {
        if (MayBeIn(frame))
        {
            var body = frame[Frame.HeaderLength..];
            body[..Math.Min(body.Length, HMACSHA256.HashSizeInBytes)].Fill((byte)'*');
            body[Math.Min(body.Length, Frame.Read(frame).Header.BlockLength + sizeof(ushort))..].Fill((byte)'*');
        }
    }

    private static Text<N32> Sign(ReadOnlySpan<byte> secret, string text) =>
        new(HMACSHA256.HashData(secret, Encoding.ASCII.GetBytes(text)));
}
