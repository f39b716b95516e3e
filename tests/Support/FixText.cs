using System.Text;

namespace QuoteCert.Testing;

/// <summary>FIX written with bars, framed and checked by the plainest means, not by the code under test.</summary>
internal static class FixText
{
    public static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text.Replace('|', '\u0001'));

    public static string Show(ReadOnlySpan<byte> bytes) => Encoding.Latin1.GetString(bytes).Replace('\u0001', '|');

    /// <summary>Puts BeginString, BodyLength and CheckSum around fields that start at 35.</summary>
    public static byte[] Frame(string fields) => Bytes(WithChecksum($"8=FIX.4.2|9={fields.Length + 1}|{fields}|"));

    public static string WithChecksum(string text) => $"{text}10={Bytes(text).Sum(value => value) % 256:000}|";

    /// <summary>The fields from 35 up to the checksum, once the length and checksum have been verified.</summary>
    public static string Unframe(ReadOnlySpan<byte> message)
    {
        var text = Show(message);
        var fields = text[(text.IndexOf("|35=", StringComparison.Ordinal) + 1)..^"|10=000|".Length];
        Assert.Equal(Show(Frame(fields)), text);
        return fields;
    }

    public static string Without(string fields, params int[] tags) =>
        string.Join('|', fields.Split('|').Where(field => !tags.Any(tag => Has(field, tag))));

    public static string? Value(string fields, int tag) =>
        fields.Split('|').FirstOrDefault(field => Has(field, tag))?.Split('=', 2)[1];

    /// <summary>Reads one whole message, or returns null if the other side closes first.</summary>
    public static async Task<byte[]?> ReadAsync(Stream stream, CancellationToken cancellation)
    {
        var message = new List<byte>();
        var next = new byte[1];
        try
        {
            while (message is not [.., 1, (byte)'1', (byte)'0', (byte)'=', _, _, _, 1])
            {
                await stream.ReadExactlyAsync(next, cancellation);
                message.Add(next[0]);
            }
        }
        catch (IOException) when (message.Count == 0)
        {
            return null;
        }

        return [.. message];
    }

    private static bool Has(string field, int tag) => field.StartsWith($"{tag}=", StringComparison.Ordinal);
}
