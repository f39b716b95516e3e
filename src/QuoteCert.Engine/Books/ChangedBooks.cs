namespace QuoteCert.Engine.Books;

/// <summary>The books that the current command has changed.</summary>
internal sealed class ChangedBooks(int books)
{
    // Not a List, which would check each instrument's type on the way in, and clear it on the way out.
    private Instrument[] _instruments = new Instrument[books];
    private int _count;

    /// <summary>Numbers the commands, so that a book can tell whether it is listed already.</summary>
    public long Command { get; private set; } = 1;

    public ReadOnlySpan<Instrument> Instruments => new(_instruments, 0, _count);

    public void Add(Instrument instrument) => _instruments[_count++] = instrument;

    public void MakeRoomFor(int count) => Array.Resize(ref _instruments, count);

    public void BeginCommand()
    {
        _count = 0;
        Command++;
    }
}
