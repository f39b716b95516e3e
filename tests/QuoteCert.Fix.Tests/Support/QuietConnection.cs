using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Tests;

/// <summary>A connection that keeps no record of what it receives.</summary>
internal abstract class QuietConnection(SessionDialect dialect, FixSession session) : FixConnection(dialect, [session])
{
    protected override void OnReceived(FixSession session, in FixMessage message)
    {
    }

    protected override void OnGarbled(FixSession session, ReadOnlySpan<byte> frame, string reason)
    {
    }

    protected override void OnRejected(
        FixSession? claimed, ReadOnlySpan<byte> frame, ReadOnlySpan<byte> answer, string reason)
    {
        if (!answer.IsEmpty)
        {
            Write(answer, stored: false);
        }
    }
}
