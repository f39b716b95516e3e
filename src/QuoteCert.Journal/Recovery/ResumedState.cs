using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Journal.Recovery;

/// <summary>Where a venue left off, made to fit today's market.</summary>
/// <param name="Changes">What an edited configuration calls for. They are commands so that owners are told.</param>
public sealed record ResumedState(EngineState State, EngineTime Time, IReadOnlyList<Command> Changes);
