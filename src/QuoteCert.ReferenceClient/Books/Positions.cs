using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;

namespace QuoteCert.ReferenceClient.Books;

/// <summary>Net lots by instrument, from fills and busts.</summary>
internal sealed class Positions
{
    private const int RememberedExecutions = 100_000;

    private readonly SortedDictionary<int, long> _net = [];
    private readonly HashSet<string> _booked = [];
    private readonly Queue<string> _oldestFirst = [];

    public IEnumerable<KeyValuePair<int, long>> Open => _net.Where(position => position.Value != 0);

    public long NetOf(int securityId) => _net.GetValueOrDefault(securityId);

    public void Clear() => _net.Clear();

    /// <summary>False for an execution that has been booked before.</summary>
    public bool Book(Fill fill, BookError error)
    {
        var isNew = Remember(fill.ExecId);
        var lots = error switch
        {
            BookError.DuplicateFillBooked => fill.Size,
            _ when !isNew => 0,
            BookError.ResentFillDoubled when fill.IsResent => 2 * fill.Size,
            BookError.ResentFillDropped when fill.IsResent => 0,
            BookError.BustIgnored when fill.IsBust => 0,
            BookError.OrderSizeBooked => fill.OrderSize ?? fill.Size,
            BookError.CumulativeSizeBooked => fill.CumulativeSize ?? fill.Size,
            BookError.WrongSide => -fill.Size,
            BookError.NothingBooked => 0,
            _ => fill.Size,
        };
        _net[fill.SecurityId] = NetOf(fill.SecurityId) + (fill.Bought != fill.IsBust ? lots : -lots);
        return isNew;
    }

    private bool Remember(string execId)
    {
        if (!_booked.Add(execId))
        {
            return false;
        }

        _oldestFirst.Enqueue(execId);
        if (_oldestFirst.Count > RememberedExecutions)
        {
            _booked.Remove(_oldestFirst.Dequeue());
        }

        return true;
    }
}
