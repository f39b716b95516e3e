using System.Threading.Channels;
using QuoteCert.ReferenceClient.Links;

namespace QuoteCert.ReferenceClient.Certifying;

/// <summary>The latest messages that the client has parsed, which are all it has to answer questions from.</summary>
internal sealed class Inbox
{
    private const int Capacity = 1_000;

    private readonly Lock _gate = new();
    private readonly Signal _signal;
    private readonly Queue<Received> _messages = [];

    public Inbox() => _signal = new Signal(_gate);

    /// <summary>Reads until it is cancelled.</summary>
    public async Task FillAsync(ChannelReader<Report> reports, CancellationToken cancellation)
    {
        await foreach (var report in reports.ReadAllAsync(cancellation))
        {
            lock (_gate)
            {
                Add(report);
                _signal.Raise();
            }
        }
    }

    /// <summary>The question may well have overtaken the message, so this waits. Null if it never came.</summary>
    public async Task<Received?> FindAsync(MessageId id, CancellationToken cancellation)
    {
        Received? found = null;
        await _signal.UntilAsync(() => (found = _messages.LastOrDefault(m => m.Id == id)) is not null, cancellation);
        return found;
    }

    private void Add(Report report)
    {
        // The numbers may start again with the next logon, and an old message must not pass for a new one.
        if (report is LinkDown)
        {
            _messages.Clear();
        }
        else if (report is Received message)
        {
            _messages.Enqueue(message);
        }

        if (_messages.Count > Capacity)
        {
            _messages.Dequeue();
        }
    }
}
