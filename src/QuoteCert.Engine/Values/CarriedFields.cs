namespace QuoteCert.Engine.Values;

/// <summary>
/// Fields that mean nothing to the engine, but that later reports must repeat. The gateway that read them chooses the
/// layout. They are journaled as they are, so a layout may only grow at its end.
/// </summary>
public sealed record CarriedFields(byte[] Bytes)
{
    public bool Equals(CarriedFields? other) =>
        ReferenceEquals(this, other) || (other is not null && Bytes.AsSpan().SequenceEqual(other.Bytes));

    public override int GetHashCode() => HashOf(Bytes);

    public override string ToString() => Convert.ToHexString(Bytes);

    public static int HashOf(ReadOnlySpan<byte> bytes)
    {
        var hash = default(HashCode);
        hash.AddBytes(bytes);
        return hash.ToHashCode();
    }
}
