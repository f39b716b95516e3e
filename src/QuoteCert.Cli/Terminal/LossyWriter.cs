using System.Text;

namespace QuoteCert.Cli.Terminal;

/// <summary>
/// Standard output or error, which drops what cannot be written. A closed terminal or a full disk under the log must
/// not cost clients their Logout, or a run its report.
/// </summary>
internal sealed class LossyWriter(TextWriter inner) : TextWriter
{
    /// <summary>Why something was first dropped.</summary>
    public string? Failure { get; private set; }

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write([value]);

    public override void Write(string? value) => Write(value.AsSpan());

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            Failure ??= e.Message;
        }
    }
}
