using QuoteCert.Journal.Messages;

namespace QuoteCert.Venue.Sessions;

/// <summary>A fill, and what became of it.</summary>
/// <param name="OrderSize">Of the quote side or the order.</param>
/// <param name="Filled">The order's cumulative size, this fill included.</param>
/// <param name="Number">Of the message that reported it.</param>
public record struct RecentFill(
    long ExecId, Instrument Instrument, Side Side, int Size, int OrderSize, int Filled, MessageNumber Number)
{
    public bool IsResent { get; set; }

    /// <summary>It was sent again under a new number.</summary>
    public bool IsRenumbered { get; set; }

    public bool IsBusted { get; set; }

    /// <summary>What it added to the position.</summary>
    public readonly long Lots => Signed(Size);

    public readonly long Signed(int size) => Side.Sign() * size;

    /// <summary>Whether its report is one of a run of messages.</summary>
    public readonly bool IsAmong(MessageNumber from, int to) =>
        Number.Uuid == from.Uuid && Number.Sequence >= from.Sequence && Number.Sequence <= to;
}

/// <summary>A participant's latest fills, from which a wrong position is explained.</summary>
public sealed class RecentFills
{
    private const int Kept = 4_096;

    private RecentFill[] _ring = [];
    private long _added;

    /// <summary>Oldest first.</summary>
    public IEnumerable<RecentFill> All
    {
        get
        {
            for (var index = Math.Max(0, _added - Kept); index < _added; index++)
            {
                yield return _ring[index % Kept];
            }
        }
    }

    /// <summary>Zero before the first.</summary>
    public long LastExecId => _added == 0 ? 0 : _ring[(_added - 1) % Kept].ExecId;

    /// <summary>Fills and busts since the venue started.</summary>
    public long Changes { get; private set; }

    public void NoteResent(MessageNumber from, int to, bool renumbered = false)
    {
        foreach (ref var fill in _ring.AsSpan())
        {
            if (fill.IsAmong(from, to))
            {
                (fill.IsResent, fill.IsRenumbered) = (true, renumbered);
            }
        }
    }

    internal void Add(in Fill fill, MessageNumber number)
    {
        _ring = _ring.Length == 0 ? new RecentFill[Kept] : _ring;
        _ring[_added++ % Kept] = new RecentFill(
            fill.ExecId, fill.Instrument, fill.Order.Side, fill.Size, fill.Order.Size, fill.Order.Filled, number);
        Changes++;
    }

    internal void NoteBusted(long execId)
    {
        foreach (ref var fill in _ring.AsSpan())
        {
            fill.IsBusted |= fill.ExecId == execId;
        }

        Changes++;
    }

    /// <summary>The numbers are starting again, so a resend of one is not about these fills.</summary>
    internal void ForgetNumbers()
    {
        foreach (ref var fill in _ring.AsSpan())
        {
            fill.Number = default;
        }
    }
}
