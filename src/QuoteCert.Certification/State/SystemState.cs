namespace QuoteCert.Certification.State;

/// <summary>What a system believes that it holds and quotes. A list that is null is not checked.</summary>
/// <param name="Positions">Net lots. An instrument that is left out is flat.</param>
/// <param name="Quotes">The open size of each side. One that is left out is not quoted.</param>
public sealed record SystemState(
    IReadOnlyDictionary<InstrumentKey, long>? Positions,
    IReadOnlyDictionary<(InstrumentKey Instrument, Side Side), long>? Quotes)
{
    /// <summary>The names of the lists that it has.</summary>
    public IReadOnlyList<string> Lists =>
        [.. Positions is null ? [] : (string[])["positions"], .. Quotes is null ? [] : (string[])["quotes"]];
}

/// <summary>An instrument as a system names it, which need not be one of the venue's.</summary>
public readonly record struct InstrumentKey(Instrument? Listed, string Name)
{
    public static InstrumentKey Of(Instrument instrument) => new(instrument, instrument.Description);

    public override string ToString() => Name;
}

/// <summary>Where a test or a drill learns what the system believes.</summary>
/// <param name="ReadAsync">
/// Is called on the venue's thread, so it must not block. It throws a <see cref="UserException"/> if it cannot read.
/// </param>
/// <param name="Grace">How long the state may lag the messages that the system has read.</param>
public sealed record StateSource(Func<CancellationToken, Task<SystemState>> ReadAsync, TimeSpan Grace)
{
    /// <summary>Reading stops as soon as the state agrees, so a generous wait costs a correct system little.</summary>
    public static readonly TimeSpan LeastGrace = TimeSpan.FromSeconds(2);

    public TimeSpan Grace { get; } = Grace > LeastGrace ? Grace : LeastGrace;

    /// <summary>False only for books in this process. A file may lag, or be left from the system's last run.</summary>
    public bool MayLag { get; init; } = true;
}
