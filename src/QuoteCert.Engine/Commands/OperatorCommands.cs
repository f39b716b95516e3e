namespace QuoteCert.Engine.Commands;

/// <summary>Closing a group cancels its quotes and expires its day orders.</summary>
public sealed record SetMarketState(InstrumentGroup Group, MarketState State) : Command;

/// <summary>Replaces the thresholds and starts the tallies afresh. A block stays.</summary>
public sealed record SetProtections(Participant Participant, InstrumentGroup Group, ProtectionLimits Limits) : Command;

/// <summary>
/// Lifts a block, or imposes one, with no trip and no word of it to the quoter. A blocked quoter has nothing resting,
/// so any quotes get an operator cancel.
/// </summary>
public sealed record SetBlock(Participant Participant, InstrumentGroup Group, bool Blocked) : Command;

/// <summary>
/// The venue cancels a participant's quotes in one group, or in all if it is null. A disconnect also cancels the
/// participant's orders, if it is enrolled for that.
/// </summary>
public sealed record PullQuotes(Participant Participant, CancelCause Cause, InstrumentGroup? Group = null) : Command;

/// <summary>The venue cancels one order. If that is no longer open, nothing happens.</summary>
public sealed record PullOrder(Participant Participant, long OrderId) : Command;

/// <summary>Empties a group's books. Owners get an operator cancel for quotes, and a cancel for each order.</summary>
public sealed record ClearBooks(InstrumentGroup Group) : Command;

/// <summary>Reserves a group for one participant and the house, or frees it if the holder is null.</summary>
public sealed record LockGroup(InstrumentGroup Group, Participant? Holder) : Command;

/// <summary>
/// Busts a trade and the others of its aggressor's fill, so that each bust reverses a whole fill. A trade that is
/// unknown, forgotten or busted already is left alone, with no event.
/// </summary>
public sealed record BustTrade(long TradeId) : Command;

/// <summary>Lists an instrument in one of the market's groups. If the market cannot take it, nothing happens.</summary>
public sealed record AddInstrument(Instrument Instrument) : Command;

/// <summary>Ends every quote and order whose validity time has come.</summary>
public sealed record ExpireDue : Command;

/// <summary>A new week has begun for the participant, so the IDs of its requests may be used again.</summary>
public sealed record ForgetRequests(Participant Participant) : Command;

/// <summary>Why the venue cancelled quotes that the quoter had not asked it to.</summary>
public enum CancelCause : byte
{
    Disconnect = 0,
    Logout = 1,
    Throttle = 2,
    OperatorAll = 3,
    OperatorGroup = 4,
    GroupClosed = 5,
    Protection = 6,
    SelfMatch = 7,
    TooManyRejects = 8,
    Expired = 9,
}
