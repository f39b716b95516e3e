namespace QuoteCert.Journal.Codecs;

/// <summary>A reader passes over a kind that it does not know.</summary>
internal enum RecordKind : byte
{
    /// <summary>A message that crossed the wire, or was withheld.</summary>
    Message = 1,

    /// <summary>What the engine was given.</summary>
    Command = 2,

    /// <summary>What the engine made of the command before.</summary>
    Events = 3,

    /// <summary>The numbers of one session on one protocol.</summary>
    Session = 4,

    /// <summary>Those numbers start again, and nothing earlier may be resent.</summary>
    Forget = 5,

    /// <summary>The market and the engine's state, from which a replay can begin.</summary>
    Checkpoint = 6,
}
