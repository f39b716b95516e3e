using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Sessions;
using QuoteCert.Venue.Network;

namespace QuoteCert.Venue.Sessions;

/// <summary>A participant's session. It turns messages into commands, and events into messages.</summary>
public abstract class TradingSession(VenueParticipant owner, Protocol protocol)
    : Session(owner.Exchange, owner.Name, protocol, owner.Counters)
{
    public VenueParticipant Owner { get; } = owner;

    public sealed override ISessionObserver? Observer => Owner.Observer;

    /// <summary>Admits a connection whose logon is sound, unless the participant is logged on already.</summary>
    public bool TryBeginLink(Connection connection)
    {
        if (Owner.IsLoggedOn)
        {
            return false;
        }

        (Connection, Owner.Current) = (connection, this);
        NoteChange();
        return true;
    }

    /// <summary>The connection is gone already, so the cancels that follow wait for the next logon.</summary>
    public void EndLink(bool loggedOut, string reason)
    {
        Connection = null;
        NoteChange();
        Owner.Counters.Disconnects++;
        Report(new LinkEnded(loggedOut, reason));
        Exchange.Apply(new PullQuotes(Owner.Participant, loggedOut ? CancelCause.Logout : CancelCause.Disconnect));
    }

    internal sealed override void Report(SessionEvent happened, WireMessage? cause)
    {
        if (happened is Replayed replay)
        {
            Owner.Fills.NoteResent(replay.From, replay.To);
        }

        base.Report(happened, cause);
    }

    private protected sealed override SavedSession Snapshot(string? state) =>
        new(Numbers, state, Owner.Current?.Protocol, Owner.IsLoggedOn);
}
