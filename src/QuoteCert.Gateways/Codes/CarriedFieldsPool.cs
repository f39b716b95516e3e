namespace QuoteCert.Gateways.Codes;

/// <summary>Makes one session's <see cref="CarriedFields"/>. Fields that were seen lately allocate nothing.</summary>
internal sealed class CarriedFieldsPool(Protocol protocol)
{
    private const int Capacity = 1_024;

    // By hash. Two that collide take turns, which costs only some sharing.
    private readonly Dictionary<int, CarriedFields> _known = [];
    private CarriedFields? _latest;

    /// <summary>Empty if the fields came over another protocol, whose layout is not this one's.</summary>
    public static ReadOnlySpan<byte> Read(CarriedFields? carried, Protocol protocol) =>
        carried?.Bytes is [var first, ..] bytes && first == (byte)protocol ? bytes.AsSpan(1) : [];

    public CarriedFields? Share(ReadOnlySpan<byte> fields)
    {
        if (fields.IsEmpty)
        {
            return null;
        }

        if (fields.SequenceEqual(Read(_latest, protocol)))
        {
            return _latest;
        }

        var hash = CarriedFields.HashOf(fields);
        if (_known.TryGetValue(hash, out _latest) && fields.SequenceEqual(Read(_latest, protocol)))
        {
            return _latest;
        }

        if (_known.Count == Capacity)
        {
            _known.Clear();
        }

        return _known[hash] = _latest = new CarriedFields([(byte)protocol, .. fields]);
    }
}
