using QuoteCert.ReferenceClient.Books;
using QuoteCert.ReferenceClient.Links;

namespace QuoteCert.ReferenceClient.Certifying;

/// <summary>The latest messages that the application has processed, from which it answers questions.</summary>
internal sealed class Inbox
{
    private const int Capacity = 1_000;

    private readonly Application _app;
    private readonly Queue<Received> _messages = [];

    public Inbox(Application app)
    {
        _app = app;
        app.Reported += Add;
    }

    /// <summary>The question may well have overtaken the message, so this waits. Null if it never came.</summary>
    public async Task<Received?> FindAsync(MessageId id, CancellationToken cancellation)
    {
        Received? found = null;
        await _app.Changed.UntilAsync(
            () => (found = _messages.LastOrDefault(message => message.Id == id)) is not null, cancellation);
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
