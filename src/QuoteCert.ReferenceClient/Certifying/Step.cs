using System.Globalization;
using QuoteCert.ReferenceClient.Links;

namespace QuoteCert.ReferenceClient.Certifying;

// The API's JSON, as far as an adapter needs it.

/// <param name="Kind">One of act, confirm and done.</param>
internal sealed record Step(string? Test, long Sequence, string Kind, StepAction? Action, IReadOnlyList<Question>? Ask);

/// <param name="Uuid">Given on iLink 3.</param>
internal sealed record Question(string Name, int Tag, uint SeqNum, ulong? Uuid)
{
    public MessageId Message => new(Uuid ?? 0, SeqNum);
}

internal sealed record Answer(bool Processed, Dictionary<string, string>? Values = null);

internal sealed record Suggestion(int SecurityId, string Description, decimal Bid, decimal Offer, int Size)
{
    public Contract Contract => new(SecurityId, Description);
}

internal sealed record StepAction(string Type)
{
    public string Group { get; init; } = "";

    public IReadOnlyList<Suggestion> Instruments { get; init; } = [];

    public bool Manual { get; init; }

    public bool ResetProtection { get; init; }

    public int? ResponseLevel { get; init; }

    public int CancelType { get; init; }

    public string? QuoteSetId { get; init; }

    public bool NewWeek { get; init; }

    public bool NewUuid { get; init; }

    public string? AccessKeyId { get; init; }

    public int? HeartbeatSeconds { get; init; }

    public Logon ToLogon()
    {
        var logon = new Logon { NewWeek = NewWeek, NewUuid = NewUuid, AccessKeyId = AccessKeyId };
        return HeartbeatSeconds is { } seconds ? logon with { Heartbeat = TimeSpan.FromSeconds(seconds) } : logon;
    }

    public MassQuote ToQuote() => new(Group, [.. Instruments.Select(ToEntry)])
    {
        Manual = Manual,
        ResetProtection = ResetProtection,
        ResponseLevel = ResponseLevel,
    };

    public QuoteCancel ToCancel() => new((CancelScope)CancelType, Group)
    {
        Contracts = [.. Instruments.Select(instrument => instrument.Contract)],
        SetId = ushort.Parse(QuoteSetId ?? "0", CultureInfo.InvariantCulture),
    };

    private static QuoteEntry ToEntry(Suggestion at) => new(at.Contract, new(at.Bid, at.Size), new(at.Offer, at.Size));
}
