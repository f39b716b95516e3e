namespace QuoteCert.Journal.Codecs;

/// <summary>All the terms of an instrument, since the journal is the only place that has an added one's.</summary>
internal static class InstrumentCodec
{
    public static RecordWriter Write(RecordWriter w, Instrument option)
    {
        w.Number(option.SecurityId).Text(option.Description).Number(option.Group.Index).Code(option.PutCall)
            .Price(option.Strike).Part(option.Ticks, Write).Price(option.ReferencePrice).Price(option.Band)
            .Number(option.MaxSize).Decimal(option.Delta).Decimal(option.Vega).OptionalNumber(option.Expiry?.DayNumber);
        return option.Underlying is { } future ? w.Flag(true).Part(future, Write) : w.Flag(false);
    }

    public static Instrument Read(RecordReader r, IReadOnlyList<InstrumentGroup> groups) => new()
    {
        SecurityId = r.Int(),
        Description = ReadDescription(r),
        Group = r.One(groups),
        PutCall = r.Code<PutCall>(),
        Strike = r.Price(),
        Ticks = r.Format == 1 ? new TickTable(r.Int(), r.Price(), r.Price(), r.Price()) : r.Part(ReadTicks),
        ReferencePrice = r.Price(),
        Band = r.OptionalPrice(),
        MaxSize = r.Int(),
        Delta = r.Decimal(),
        Vega = r.Decimal(),
        Expiry = r.Appended(ReadDate, otherwise: null),
        Underlying = r.Appended(static r => r.Flag() ? r.Part(ReadUnderlying) : null, otherwise: null),
    };

    private static string ReadDescription(RecordReader r) =>
        r.Text() is { Length: <= ShortText.Capacity } text && text.All(letter => letter <= byte.MaxValue)
            ? text
            : throw new InvalidDataException("a description is not Latin-1, or is too long");

    /// <summary>Each step is a tick and the price up to which it holds. The last step has no such price.</summary>
    private static RecordWriter Write(RecordWriter w, TickTable table)
    {
        (Price Tick, Price? UpTo)[] steps = table.Small == table.Large && table.Boundary == Price.Max
            ? [(table.Small, null)]
            : [(table.Small, table.Boundary), (table.Large, null)];
        return w.Number(table.Code).List(steps, static (w, step) => w.Price(step.Tick).Price(step.UpTo));
    }

    private static TickTable ReadTicks(RecordReader r) =>
        (r.Int(), r.List(static r => (r.Price(), r.OptionalPrice()))) switch
        {
            (var code, [(var tick, null)]) => TickTable.Fixed(tick) with { Code = code },
            (var code, [(var small, { } boundary), (var large, null)]) => new TickTable(code, small, boundary, large),
            (_, var steps) => throw r.Unknown($"a tick table of {steps.Count} steps"),
        };

    private static DateOnly? ReadDate(RecordReader r) =>
        r.OptionalNumber() is not { } day ? null
        : day >= 0 && day <= DateOnly.MaxValue.DayNumber ? DateOnly.FromDayNumber((int)day)
        : throw new InvalidDataException("a date is out of range");

    private static RecordWriter Write(RecordWriter w, Underlying future) =>
        w.Number(future.SecurityId).Text(future.Symbol).Price(future.Price);

    private static Underlying ReadUnderlying(RecordReader r) => new(r.Int(), r.Text(), r.Price());
}
