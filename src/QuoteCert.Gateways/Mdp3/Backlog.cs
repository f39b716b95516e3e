namespace QuoteCert.Gateways.Mdp3;

/// <summary>
/// The books whose changes have yet to be published, longest waiting first. A book is listed once however often it
/// changes, so this never outgrows the market.
/// </summary>
internal sealed class Backlog(Market market)
{
    public const int BatchSize = 64;

    private readonly Queue<Instrument> _waiting = new(market.Instruments.Count);
    private readonly Instrument[] _batch = new Instrument[BatchSize];
    private bool[] _isWaiting = new bool[market.Instruments.Count];

    public int Count => _waiting.Count;

    /// <summary>Changes that joined an earlier one of the same book.</summary>
    public long Merged { get; private set; }

    public void GrowWithMarket() => Array.Resize(ref _isWaiting, market.Instruments.Count);

    public void Add(ReadOnlySpan<Instrument> instruments)
    {
        foreach (var instrument in instruments)
        {
            if (_isWaiting[instrument.Index])
            {
                Merged++;
            }
            else
            {
                _isWaiting[instrument.Index] = true;
                _waiting.Enqueue(instrument);
            }
        }
    }

    public ReadOnlySpan<Instrument> TakeBatch()
    {
        var batch = _batch.AsSpan(0, Math.Min(BatchSize, Count));
        foreach (ref var instrument in batch)
        {
            instrument = _waiting.Dequeue();
            _isWaiting[instrument.Index] = false;
        }

        return batch;
    }
}
