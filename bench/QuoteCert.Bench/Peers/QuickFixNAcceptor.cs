using QuickFix;
using QuickFix.Fields;
using QuickFix.Logger;
using QuickFix.Store;
using QuoteCert.ReferenceClient.Fix;

namespace QuoteCert.Bench;

/// <summary>QuickFIX/n parsing, validating and acknowledging Mass Quotes, with no book, disk or log.</summary>
internal sealed class QuickFixNAcceptor : IApplication
{
    private const int NoProcessedEntries = 9772;

    public static void Run(string settingsFile)
    {
        var (application, settings) = (new QuickFixNAcceptor(), new SessionSettings(settingsFile));
        using var acceptor = new ThreadedSocketAcceptor(
            application, new MemoryStoreFactory(), settings, new NullLogFactory(), new UntypedMessages());
        acceptor.Start();
        Console.WriteLine("listening");
        Console.ReadLine();
    }

    public void FromApp(Message message, SessionID sessionID)
    {
        var entries = message.GetGroup(1, Tags.NoQuoteSets).GroupCount(Tags.NoQuoteEntries);
        var ack = UntypedMessages.New("b");
        ack.SetField(new QuoteID(message.GetString(Tags.QuoteID)));
        ack.SetField(new QuoteStatus(0));
        ack.SetField(new IntField(NoProcessedEntries, entries));
        Session.SendToTarget(ack, sessionID);
    }

    public void ToApp(Message message, SessionID sessionID)
    {
    }

    public void FromAdmin(Message message, SessionID sessionID)
    {
    }

    public void ToAdmin(Message message, SessionID sessionID)
    {
    }

    public void OnCreate(SessionID sessionID)
    {
    }

    public void OnLogon(SessionID sessionID)
    {
    }

    public void OnLogout(SessionID sessionID)
    {
    }
}
