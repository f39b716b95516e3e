using System.Numerics;

namespace QuoteCert.Fix.Wire;

public enum FrameStatus : byte
{
    /// <summary>Nothing can be said until more input arrives.</summary>
    Partial,
    Complete,

    /// <summary>Bytes that do not begin with a BeginString and a BodyLength.</summary>
    Noise,
    WrongLength,
    WrongChecksum,

    /// <summary>BodyLength declares more than the limit. The body is not waited for.</summary>
    TooLarge,
}

/// <summary>What lies at the start of the input, and how many bytes to drop once it has been dealt with.</summary>
public readonly record struct ScannedFrame(FrameStatus Status, int Length);

/// <summary>Finds where messages begin and end. How the input was split makes no difference to what is found.</summary>
public static class FixFramer
{
    public const byte Separator = 0x01;

    /// <summary>The length of <c>10=nnn</c> with its separator.</summary>
    public const int TrailerLength = 7;

    /// <summary>BeginString and BodyLength must fit in this, however the length is padded.</summary>
    private const int MaxPrefixLength = 48;

    private static ReadOnlySpan<byte> Opening => "8=FIX"u8;

    public static ScannedFrame Scan(ReadOnlySpan<byte> input, int maxFrameLength)
    {
        if (!input.StartsWith(Opening))
        {
            return Opening.StartsWith(input) ? default : Noise(input);
        }

        var prefix = input[..Math.Min(input.Length, MaxPrefixLength)];
        var lengthField = prefix.IndexOf(Separator) + 1;
        var lengthFieldSize = lengthField == 0 ? -1 : prefix[lengthField..].IndexOf(Separator);
        if (lengthFieldSize < 0)
        {
            return prefix.Length < MaxPrefixLength ? default : Noise(input);
        }

        var field = prefix.Slice(lengthField, lengthFieldSize);
        if (field is not [(byte)'9', (byte)'=', not (byte)'-', ..])
        {
            return Noise(input);
        }

        var body = lengthField + lengthFieldSize + 1;
        return FixValue.ParseInteger(field[2..], out var declared) switch
        {
            ValueStatus.Malformed => Noise(input),
            ValueStatus.Valid when declared <= maxFrameLength - body - TrailerLength =>
                CheckTrailer(input, body + (int)declared),
            _ => new ScannedFrame(FrameStatus.TooLarge, body),
        };
    }

    /// <summary>Says what is wrong with a frame, and how to fix it.</summary>
    public static string Explain(FrameStatus status, ReadOnlySpan<byte> bytes, int maxFrameLength)
    {
        return status switch
        {
            FrameStatus.Partial =>
                "The message ends before BodyLength (9) says it does. Count from the 3 of 35= up to and including the "
                + "separator before 10=, and end with a CheckSum (10) and a separator.",
            FrameStatus.WrongLength =>
                $"BodyLength (9) is {DeclaredLength(bytes)}, but no CheckSum (10) of three digits follows that many "
                + "bytes. Count from the 3 of 35= up to and including the separator before 10=.",
            FrameStatus.WrongChecksum =>
                $"CheckSum (10) is {FixValue.Show(bytes[^4..^1])}, but the bytes before it sum to "
                + $"{Checksum(bytes[..^TrailerLength]):000}. Add every byte up to 10=, modulo 256.",
            FrameStatus.TooLarge =>
                $"BodyLength (9) is {DeclaredLength(bytes)}, but a message may have at most {maxFrameLength} bytes. "
                + "Correct the length or split the message.",
            _ => "These bytes do not begin a message. "
                + "Begin with 8=FIX.4.2 and then BodyLength (9), each followed by the byte 0x01.",
        };
    }

    public static byte Checksum(ReadOnlySpan<byte> bytes)
    {
        // Lanes may wrap around, because only the sum modulo 256 matters.
        var lanes = Vector<byte>.Zero;
        for (; bytes.Length >= Vector<byte>.Count; bytes = bytes[Vector<byte>.Count..])
        {
            lanes += new Vector<byte>(bytes);
        }

        int sum = Vector.Sum(lanes);
        foreach (var value in bytes)
        {
            sum += value;
        }

        return (byte)sum;
    }

    private static ScannedFrame CheckTrailer(ReadOnlySpan<byte> input, int trailer)
    {
        if (input.Length < trailer + TrailerLength)
        {
            return default;
        }

        // A length that is too great takes the start of the next message with it, which then shows as a gap.
        var digits = input.Slice(trailer + 3, 3);
        if (!input[(trailer - 1)..].StartsWith("\u000110="u8)
            || input[trailer + TrailerLength - 1] != Separator
            || digits[0] == '-'
            || FixValue.ParseInteger(digits, out var declared) != ValueStatus.Valid)
        {
            return new ScannedFrame(FrameStatus.WrongLength, trailer);
        }

        var status = declared == Checksum(input[..trailer]) ? FrameStatus.Complete : FrameStatus.WrongChecksum;
        return new ScannedFrame(status, trailer + TrailerLength);
    }

    /// <summary>Everything before the next place where a message begins, or may yet turn out to.</summary>
    private static ScannedFrame Noise(ReadOnlySpan<byte> input)
    {
        var next = input[1..].IndexOf(Opening) + 1;
        if (next == 0)
        {
            next = Math.Max(1, input.Length - Opening.Length + 1);
            while (!Opening.StartsWith(input[next..]))
            {
                next++;
            }
        }

        return new ScannedFrame(FrameStatus.Noise, next);
    }

    private static string DeclaredLength(ReadOnlySpan<byte> frame)
    {
        var digits = frame[(frame.IndexOf(Separator) + 3)..];
        return FixValue.Show(digits[..digits.IndexOf(Separator)]);
    }
}
