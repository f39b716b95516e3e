namespace QuoteCert.Engine;

/// <summary>
/// Numbers every <see cref="Resting"/> there is, so that ladders need hold no references. They are reused and never
/// dropped, so it grows only with the most that have been needed at once.
/// </summary>
internal sealed class Roster
{
    private readonly List<Resting> _all = [];

    public Resting this[int handle] => _all[handle];

    public int Enrol(Resting order)
    {
        _all.Add(order);
        return _all.Count - 1;
    }
}
