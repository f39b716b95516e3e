using QuoteCert.Fix.Sessions;

namespace QuoteCert.Fix.Tests;

internal sealed class MemoryStore : IFixStore
{
    private readonly List<byte[]> _sent = [];

    public long NextInbound { get; set; } = 1;

    public long NextOutbound => _sent.Count + 1;

    public void Save(ReadOnlySpan<byte> message, bool transmitted) => _sent.Add(message.ToArray());

    public ReadOnlySpan<byte> Load(long number) => _sent[(int)number - 1];

    public void Lose(long number) => _sent[(int)number - 1] = [];

    public void Reset()
    {
        _sent.Clear();
        NextInbound = 1;
    }
}
