using System.Collections;
using System.Reflection;
using QuoteCert.Engine.Checkpoints;
using QuoteCert.Journal.Codecs;

namespace QuoteCert.Durability.Tests;

/// <summary>
/// Each value is made by reflection, with every property set, so a field or command that is added to the engine fails
/// here until the journal stores it.
/// </summary>
public sealed class CodecTests
{
    private readonly Market _market = SmallMarket.Create().Market;
    private int _next = 1;

    public static TheoryData<string> Commands { get; } =
    [
        .. typeof(Command).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Command)) && !type.IsAbstract)
            .Select(type => type.FullName!),
    ];

    [Theory]
    [MemberData(nameof(Commands))]
    public void EveryFieldOfEveryCommandIsStored(string type)
    {
        var command = (Command)Make(typeof(Command).Assembly.GetType(type)!);

        AssertSurvives(command, CommandEncoder.Write, new CommandDecoder(_market).Read);
    }

    [Fact]
    public void EveryFieldOfTheEnginesStateIsStored() =>
        AssertSurvives((EngineState)Make(typeof(EngineState)), StateCodec.Write, StateCodec.Read);

    [Fact]
    public void EveryFieldOfTheMarketIsStored()
    {
        var group = (InstrumentGroup)Fill(typeof(InstrumentGroup));
        var option = (Instrument)Fill(typeof(Instrument), group);
        var participant = (Participant)Fill(typeof(Participant), group);
        var market = new Market([group], [option], [participant], (TradingRules)Make(typeof(TradingRules)));

        var read = RoundTrip(market, MarketCodec.Write, MarketCodec.Read);

        Assert.Equal(Fields(group), Fields(read.Groups[0]));
        Assert.Equal(Fields(participant), Fields(read.Participants[1]));
        Assert.Equal(Fields(market.Rules), Fields(read.Rules));
        Assert.Equal(Fields(option), Fields(read.Instruments[0]));
    }

    [Theory]
    [InlineData(0, "00")]
    [InlineData(-1, "01")]
    [InlineData(64, "8001")]
    [InlineData(long.MaxValue, "FEFFFFFFFFFFFFFFFF01")]
    [InlineData(long.MinValue, "FFFFFFFFFFFFFFFFFF01")]
    public void NumbersAreZigzagVarints(long number, string hex)
    {
        Assert.Equal(hex, Convert.ToHexString(new RecordWriter().Number(number).Written));
        Assert.Equal(number, new RecordReader().OpenFields(Convert.FromHexString(hex)).Number());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(127)]
    [InlineData(128)]
    [InlineData(16_383)]
    [InlineData(16_384)]
    [InlineData(2_097_152)]
    public void APartOfAnyLengthEndsWhereItShould(int length)
    {
        var bytes = Enumerable.Range(1, length).Select(number => (byte)number).ToArray();
        var written = new RecordWriter().Part(bytes, (w, all) => w.Rest(all)).Number(7).Written;

        var reader = new RecordReader().OpenFields(written);

        Assert.True(bytes.AsSpan().SequenceEqual(reader.Part(r => r.Rest())));
        Assert.Equal((7, false), (reader.Int(), reader.HasMore));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0L)]
    [InlineData(-1L)]
    [InlineData(long.MinValue)]
    public void NoPriceStandsForAnAbsentOne(long? nanos)
    {
        Price? price = nanos is { } present ? new Price(present) : null;

        Assert.Equal(price, RoundTrip(price, (w, value) => w.Price(value), r => r.OptionalPrice()));
    }

    private static void AssertSurvives<T>(
        T value, Func<RecordWriter, T, RecordWriter> write, Func<RecordReader, T> read) =>
        Assert.Equal(Show(value), Show(RoundTrip(value, write, read)));

    private static T RoundTrip<T>(T value, Func<RecordWriter, T, RecordWriter> write, Func<RecordReader, T> read)
    {
        var reader = new RecordReader().OpenFields(write(new RecordWriter(), value).Written);
        var copy = read(reader);
        Assert.False(reader.HasMore || reader.HasSkipped);
        return copy;
    }

    private static IEnumerable<PropertyInfo> Properties(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(p => p.GetIndexParameters().Length == 0);

    private static FieldInfo[] PublicFields(Type type) => type.GetFields(BindingFlags.Public | BindingFlags.Instance);

    private static IEnumerable<string> Fields(object value) =>
    [
        .. Properties(value.GetType()).Select(property => $"{property.Name}={Show(property.GetValue(value))}"),
        .. PublicFields(value.GetType()).Select(field => $"{field.Name}={Show(field.GetValue(value))}"),
    ];

    private static string Show(object? value) => value switch
    {
        null or string or IFormattable or bool or ShortText or Instrument or InstrumentGroup or Participant =>
            $"{value}",
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Show))}]",
        _ => $"{value.GetType().Name}({string.Join(", ", Fields(value))})",
    };

    private object Make(Type type, InstrumentGroup? group = null) => (Nullable.GetUnderlyingType(type) ?? type) switch
    {
        { IsEnum: true } t => Enum.GetValues(t).Cast<object>().Last(),
        var t when t == typeof(bool) => true,
        var t when t == typeof(string) => $"té{_next++}",
        var t when t == typeof(ShortText) => (ShortText)$"id{_next++}",
        var t when t == typeof(byte[]) => BitConverter.GetBytes(_next++),
        var t when t == typeof(Int128) => Int128.MinValue + _next++,
        var t when t == typeof(ulong) => ulong.MaxValue - (ulong)_next++,
        var t when t == typeof(decimal) => -0.25m * _next++,
        var t when t == typeof(TimeSpan) => TimeSpan.FromTicks(_next++),
        var t when t == typeof(DateOnly) => DateOnly.MaxValue,
        { IsPrimitive: true } t => Convert.ChangeType(_next++, t, null),
        var t when t == typeof(Instrument) => _market.Instruments[^1],
        var t when t == typeof(InstrumentGroup) => group ?? _market.Groups[^1],
        var t when t == typeof(Participant) => _market.Participants[^1],
        var t when t == typeof(SavedQuote) && Fill(t) is SavedQuote { Bid: { } bid } quote =>
            quote with { Bid = bid with { Side = Side.Buy } },
        { GenericTypeArguments: [var item] } => MakeList(item, group),
        { GenericTypeArguments: [var key, var value] } => MakeDictionary(key, value, group),
        var t => Fill(t, group),
    };

    private IList MakeList(Type item, InstrumentGroup? group)
    {
        var list = (IList)Activator.CreateInstance(typeof(List<>).MakeGenericType(item))!;
        list.Add(Make(item, group));
        list.Add(Make(item, group));
        return list;
    }

    private IDictionary MakeDictionary(Type key, Type value, InstrumentGroup? group)
    {
        var map = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(key, value))!;
        map.Add(Make(key, group), Make(value, group));
        return map;
    }

    private object Fill(Type type, InstrumentGroup? group = null)
    {
        var parameters = type.GetConstructors().FirstOrDefault()?.GetParameters() ?? [];
        var value = Activator.CreateInstance(type, [.. parameters.Select(p => Make(p.ParameterType, group))])!;
        Array.ForEach(PublicFields(type), field => field.SetValue(value, Make(field.FieldType, group)));
        foreach (var property in Properties(type).Where(property => property.SetMethod is { IsPublic: true }))
        {
            property.SetValue(value, Make(property.PropertyType, group));
        }

        return value;
    }
}
