namespace QuoteCert.Engine.Commands;

/// <summary>Anything that changes the engine. The same commands at the same times give the same events.</summary>
public abstract record Command;

/// <summary>A command that a trading session sends.</summary>
public abstract record ClientCommand : Command
{
    public required Participant Participant { get; set; }

    public PartyInfo Party { get; set; }

    /// <summary>Gateways refill one quote command for every message, so whoever keeps one takes a copy.</summary>
    public virtual ClientCommand Copy() => this with { };
}

/// <summary>Where plain FIX 4.2 and Globex disagree about what a quote message means.</summary>
public enum QuoteDialect : byte
{
    /// <summary>One group to a message, a replacement repeats its entry ID, and cancel-all answers per group.</summary>
    Globex = 0,

    /// <summary>Groups may mix, any new quote replaces the old, and cancel-all has one answer.</summary>
    PlainFix = 1,
}
