using QuoteCert.Certification.Api;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.State;

/// <summary>Says how a system's state differs from the venue's, and finds the mistake that would explain it.</summary>
internal static class Diagnosis
{
    /// <summary>The more specific come first, because a small difference may fit several.</summary>
    private static readonly Mistake[] Mistakes =
    [
        new(fill => fill.IsResent, fill => fill.Lots, "resent with {flag}", "counted twice"),
        new(fill => fill.IsResent && !fill.IsBusted, fill => -fill.Lots, "resent with {flag}", "dropped"),
        new(fill => fill.IsBusted, fill => fill.Lots, "busted", "kept, so the bust was ignored"),
        new(fill => fill.IsBusted, fill => 2 * fill.Lots, "busted", "booked again, as if the bust were a fill"),
        new(fill => fill.IsBusted, fill => -fill.Lots, "busted", "taken out twice"),
        new(Stands, fill => fill.Signed(fill.OrderSize) - fill.Lots, null, "booked at the order's size"),
        new(Stands, fill => fill.Signed(fill.Filled) - fill.Lots, null, "booked at the cumulative size"),
        new(Stands, fill => -2 * fill.Lots, null, "booked on the wrong side"),
        new(Stands, fill => -fill.Lots, null, "never booked"),
        new(Stands, fill => fill.Lots, null, "counted twice"),

        // The bust of such a fill may take out only the fill's own size.
        new(_ => true, fill => fill.Signed(fill.OrderSize) - fill.Lots, null, "booked at the order's size"),
    ];

    /// <param name="error">The part of the difference that has not been reported before.</param>
    /// <param name="fills">Those that may have caused it, oldest first.</param>
    /// <param name="agreedUpTo">The ExecID of the last fill before the books last agreed.</param>
    /// <param name="start">The system's position at its first reading, which both figures include.</param>
    public static Difference OfPosition(
        InstrumentKey instrument,
        (long System, long Venue) net,
        long error,
        IEnumerable<RecentFill> fills,
        long agreedUpTo,
        Protocol? protocol,
        long start = 0)
    {
        var own = fills.Where(fill => fill.Instrument == instrument.Listed).ToList();
        var held = start + own.Where(fill => fill.ExecId <= agreedUpTo && Stands(fill)).Sum(fill => fill.Lots);
        var cleared = error == -held
            ? $"You had {Net(held)} at an earlier check: were your books cleared since?"
            : null;
        var cause = instrument.Listed is null ? "The venue does not list it: check how you name instruments."
            : own is [] ? cleared ?? "The venue knows of no fill in it that could explain that."
            : Explain(error, own.FindAll(fill => fill.ExecId > agreedUpTo), protocol)
                ?? cleared
                ?? Explain(error, own, protocol)
                ?? $"No one mistake explains that. Look at {Name(own)}.";
        var basis = start == 0 ? "" : $", with the {Net(start)} that you began with";
        return new Difference(
            Difference.WrongPosition,
            instrument.Listed?.SecurityId,
            Side: null,
            net.System,
            net.Venue,
            $"{instrument}: you have {Net(net.System)}, the venue {Net(net.Venue)}{basis}. {cause}");
    }

    /// <param name="cause">What last took lots from that side, as a sentence, if that is known.</param>
    public static Difference OfQuote(InstrumentKey instrument, Side side, (long System, long Venue) size, string? cause)
    {
        var name = side == Side.Buy ? "bid" : "offer";
        var text = size switch
        {
            (0, _) => $"you believe that no {name} rests, but the venue has one of {size.Venue}.",
            (_, 0) => $"you believe that your {name} of {size.System} rests, but the venue has none.",
            _ => $"you believe that your {name} has {size.System} open, but the venue has {size.Venue}.",
        };
        cause = instrument.Listed is null ? "The venue does not list it." : size.System > size.Venue ? cause : null;
        return new Difference(
            Difference.WrongQuotes,
            instrument.Listed?.SecurityId,
            side,
            size.System,
            size.Venue,
            $"{instrument}: {text} {cause}".TrimEnd());
    }

    private static string? Explain(long error, List<RecentFill> fills, Protocol? protocol)
    {
        // A bug repeats itself, so one mistake on every fill that it applies to is tried before one on a single fill.
        var onAll = Mistakes.Select(mistake => (Mistake: mistake, Fills: fills.FindAll(mistake.Affects)));
        var onOne =
            from each in onAll
            from fill in each.Fills.AsEnumerable().Reverse()
            select (each.Mistake, Fills: new List<RecentFill> { fill });
        var (found, culprits) = onAll.Concat(onOne).FirstOrDefault(each => each.Fills.Sum(each.Mistake.Error) == error);
        if (found is null)
        {
            return null;
        }

        var (it, was) = culprits is [_] ? ("it", "was") : ("they", "were");
        var flag = protocol == Protocol.ILink3 ? "PossRetransFlag"
            : culprits[^1].IsRenumbered ? "PossResend"
            : "PossDup";
        var which = found.Circumstance is { } what ? $", which {was} {what.Replace("{flag}", flag)}" : "";
        return $"That is {Name(culprits)}{which}: {it} {was} {found.Result}.";
    }

    private static bool Stands(RecentFill fill) => !fill.IsBusted;

    private static string Name(List<RecentFill> fills) => fills switch
    {
        [var only] => $"fill {only.ExecId}",
        { Count: <= 4 } => $"fills {string.Join(", ", fills[..^1].Select(fill => fill.ExecId))} and {fills[^1].ExecId}",
        _ => $"{fills.Count} fills, from {fills[0].ExecId} to {fills[^1].ExecId}",
    };

    private static string Net(long lots) => $"{lots:+0;-0;0}";

    /// <param name="Error">What the mistake adds to the system's position, for one fill.</param>
    private sealed record Mistake(
        Func<RecentFill, bool> AppliesTo, Func<RecentFill, long> Error, string? Circumstance, string Result)
    {
        public bool Affects(RecentFill fill) => AppliesTo(fill) && Error(fill) != 0;
    }
}
