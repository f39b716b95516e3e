using System.Runtime.InteropServices;

namespace QuoteCert.Engine;

/// <summary>The books that the current command has changed.</summary>
internal sealed class ChangedBooks
{
    private readonly List<Instrument> _instruments = [];

    /// <summary>Numbers the commands, so that a book can tell whether it is listed already.</summary>
    public long Command { get; private set; } = 1;

    public ReadOnlySpan<Instrument> Instruments => CollectionsMarshal.AsSpan(_instruments);

    public void Add(Instrument instrument) => _instruments.Add(instrument);

    public void BeginCommand()
    {
        _instruments.Clear();
        Command++;
    }
}
