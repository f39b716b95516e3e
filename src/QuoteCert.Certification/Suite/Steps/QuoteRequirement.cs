using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;

namespace QuoteCert.Certification.Suite.Steps;

/// <summary>What a step asks of a Mass Quote. The prompt, the action and the verdict all come from this.</summary>
internal sealed record QuoteRequirement(int MinEntries)
{
    private const int SuggestedHalfSpreadTicks = 2;

    /// <summary>Every size must be greater than this.</summary>
    public int SizeOver { get; init; }

    public bool? Manual { get; init; }

    public bool ResetProtection { get; init; }

    /// <summary>Asked on plain FIX alone, where most tests need the acknowledgments that iLink always sends.</summary>
    public ResponseLevel? ResponseLevel { get; init; } = Engine.Commands.ResponseLevel.Always;

    public bool InSecondGroup { get; init; }

    /// <summary>Instruments to leave out of the suggestion.</summary>
    public Func<IEnumerable<Instrument>>? Avoid { get; init; }

    /// <summary>A step's own conditions, in words.</summary>
    public string? Also { get; init; }

    public string Describe(ProtocolVocabulary terms)
    {
        string?[] conditions =
        [
            MinEntries == 1 ? "a two-sided entry" : $"{MinEntries} or more two-sided entries",
            InSecondGroup ? "in a second group" : null,
            SizeOver > 0 ? $"every size over {SizeOver}" : null,
            Also,
            Manual is { } manual ? $"with {terms.With(Field.Manual, manual)}" : null,
            ResetProtection ? $"with {terms.With(Field.ProtectionReset, true)}" : null,
            LevelOn(terms) is { } level ? $"with {terms.With(Field.ResponseLevel, level)}" : null,
        ];
        return $"Send a {terms.MassQuote}: {string.Join(", ", conditions.OfType<string>())}.";
    }

    public ClientAction Action(
        SuiteContext context, SuggestedInstrument[]? instruments = null) => new(ActionType.MassQuote)
        {
            Group = GroupOn(context).Code,
            Instruments = instruments ?? Suggest(context),
            MinEntries = MinEntries,
            MinSize = SizeOver + 1,
            Manual = Manual,
            ResetProtection = ResetProtection ? true : null,
            ResponseLevel = LevelOn(context.Terms),
        };

    /// <summary>An entry that takes a quote away, and offers nothing.</summary>
    public static bool IsPull(QuoteEntry entry) => entry is not ({ Bid.Size: > 0 } or { Offer.Size: > 0 });

    /// <summary>Whether the message is the client's answer to the step, right or wrong.</summary>
    public bool Concerns(MassQuote quote, SuiteContext context)
    {
        var groups = quote.Entries.Where(entry => !IsPull(entry)).Select(entry => entry.Instrument?.Group).ToList();
        if (quote.Entries is [] || groups.Contains(null))
        {
            return true;
        }

        // Where the client streams in the very group that is suggested, only a message that would pass stands out.
        return InSecondGroup
            ? groups.Exists(group => group != context.Group && !context.Others.Streams(group!))
                || (groups.Contains(context.SecondGroup) && FindFault(new(quote, null), context) is null)
            : groups.Contains(context.Group);
    }

    /// <summary>The first thing wrong with the message itself, whatever the engine made of it.</summary>
    public StepFailedException? FindFault(Inbound<MassQuote> inbound, SuiteContext context)
    {
        var (quote, terms) = (inbound.What, context.Terms);
        if (quote.Entries.Count < MinEntries)
        {
            return inbound.Fault(
                Field.Entries, $"{MinEntries} or more", quote.Entries.Count, "Put them all in one message.");
        }

        if (Manual is { } manual && quote.Party.Manual != manual)
        {
            var remedy = manual
                ? "Mark quotes that a person enters as manual."
                : "Mark a program's quotes as automated.";
            return inbound.Fault(Field.Manual, terms.Flag(manual), terms.Flag(!manual), remedy);
        }

        if (ResetProtection && !quote.ResetProtection)
        {
            var actual = $"{terms.Flag(false)} or none";
            return inbound.Fault(
                Field.ProtectionReset, terms.Flag(true), actual, "Set it to lift the protection block.");
        }

        if (LevelOn(terms) is { } level && (int)quote.ResponseLevel != level)
        {
            var remedy = "Set it as the step says; leaving it out means 0.";
            return inbound.Fault(Field.ResponseLevel, level, (int)quote.ResponseLevel, remedy);
        }

        return quote.Entries
            .Select((_, index) => FindFault(inbound, index, context))
            .FirstOrDefault(fault => fault is not null);
    }

    public static SuggestedInstrument Suggest(Instrument instrument, int size)
    {
        var (ticks, reference) = (instrument.Ticks, instrument.ReferencePrice);
        var onTick = new Price(reference.Nanos - (reference.Nanos % ticks.TickAt(reference).Nanos));
        var bid = ticks.Step(onTick, -SuggestedHalfSpreadTicks);
        bid = bid > Price.Zero ? bid : ticks.Small;
        var offer = ticks.Step(bid, 2 * SuggestedHalfSpreadTicks);
        return new SuggestedInstrument(
            instrument.SecurityId, instrument.Description, bid.ToDecimal(), offer.ToDecimal(), size);
    }

    private int? LevelOn(ProtocolVocabulary terms) => terms.IsPlainFix ? (int?)ResponseLevel : null;

    private InstrumentGroup GroupOn(SuiteContext context) => InSecondGroup ? context.SecondGroup : context.Group;

    private SuggestedInstrument[] Suggest(SuiteContext context)
    {
        var group = GroupOn(context);
        var fromContractOn = group.Instruments.SkipWhile(i => i != context.Contract).Union(group.Instruments);
        var free = fromContractOn.Except(Avoid?.Invoke() ?? []).Take(MinEntries).ToList();
        return free.Count == MinEntries
            ? [.. free.Select(instrument => Suggest(instrument, Math.Min(SizeOver + 50, instrument.MaxSize)))]
            : throw new StepFailedException(new Finding(
                $"Instruments of group {group} for this step",
                $"{MinEntries} or more",
                $"{free.Count}",
                "Select a contract of a larger group."));
    }

    private StepFailedException? FindFault(Inbound<MassQuote> inbound, int index, SuiteContext context)
    {
        var entry = inbound.What.Entries[index];
        var group = GroupOn(context);
        if (entry.Instrument?.Group != group && !IsAnotherSecondGroup(inbound.What, entry, context))
        {
            var actual = entry.Instrument is { } known
                ? $"{known}, of group {known.Group}"
                : $"'{entry.UnknownName}', which is unknown";
            var remedy = $"Quote an instrument such as {group.Instruments[0]}; GET /api/instruments lists them.";
            return inbound.Fault(context.Terms.Instrument, $"an instrument of group {group}", actual, remedy, index);
        }

        foreach (var side in Enum.GetValues<Side>())
        {
            if (entry[side] is not { Size: > 0 } quoted)
            {
                var actual = entry[side] is null ? "a one-sided quote" : "size 0";
                return inbound.Fault(
                    Field.SizeOf(side), "a two-sided quote", actual, "Give both sides a price and a size.", index);
            }

            if (quoted.Size <= SizeOver)
            {
                return inbound.Fault(
                    Field.SizeOf(side), $"over {SizeOver}", quoted.Size, $"Quote {SizeOver + 1} or more.", index);
            }
        }

        return null;
    }

    // The second contract is the tester's to choose, so any one other group will do.
    private bool IsAnotherSecondGroup(MassQuote quote, QuoteEntry entry, SuiteContext context) =>
        InSecondGroup
        && entry.Instrument?.Group is { } group
        && group != context.Group
        && group == quote.Entries[0].Instrument?.Group;
}
