namespace QuoteCert.Fix.Wire;

/// <summary>Keeps passwords and signatures out of whatever stores or shows a message.</summary>
public static class Credentials
{
    // Later versions of FIX have these two, and clients send them out of habit.
    private const int Password = 554;
    private const int NewPassword = 925;

    private static readonly int[] SecretTags =
        [Tag.RawData, Tag.EncryptedPassword, Tag.SecureData, Tag.Signature, Password, NewPassword];

    public static bool MayBeIn(in FixMessage message)
    {
        // A search for one number is vectorised, whereas ContainsAny is not.
        foreach (var tag in SecretTags)
        {
            if (message.Has(tag))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Overwrites each secret, however garbled the rest is. A checksum that was right stays right.</summary>
    public static void Mask(Span<byte> bytes)
    {
        var sound = FixFramer.Scan(bytes, int.MaxValue) == new ScannedFrame(FrameStatus.Complete, bytes.Length);

        // Someone who sends bars in place of separators has still sent a password.
        var separator = bytes.Contains(FixFramer.Separator) ? FixFramer.Separator : (byte)'|';
        var previous = Span<byte>.Empty;
        for (var rest = bytes; !rest.IsEmpty;)
        {
            var field = rest[..(rest.IndexOf(separator) is >= 0 and var end ? end : rest.Length)];
            var value = field.IndexOf((byte)'=') + 1;
            if (value > 0 && Number(field[..(value - 1)]) is var tag && SecretTags.Contains(tag))
            {
                // A secret may hold separators, in which case the length before it says where it ends.
                var declared = value + Number(previous[(previous.IndexOf((byte)'=') + 1)..]);
                var runsOn = Tag.LengthOf(tag) != 0 && declared > field.Length && declared < rest.Length;
                field = runsOn && rest[declared] == separator ? rest[..declared] : field;
                field[value..].Fill((byte)'*');
            }

            previous = field;
            rest = rest[Math.Min(field.Length + 1, rest.Length)..];
        }

        if (sound)
        {
            FixFramer.Checksum(bytes[..^FixFramer.TrailerLength]).TryFormat(bytes[^4..^1], out _, "D3", provider: null);
        }
    }

    private static int Number(ReadOnlySpan<byte> text) =>
        FixValue.ParseInteger(text, out var number) == ValueStatus.Valid && number is >= 0 and <= FixValue.MaxCount
            ? (int)number
            : 0;
}
