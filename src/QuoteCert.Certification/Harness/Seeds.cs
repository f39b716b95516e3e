namespace QuoteCert.Certification.Harness;

internal static class Seeds
{
    /// <summary>
    /// A seed of its own for a named part of a run. A string's hash code would differ between processes.
    /// </summary>
    public static int Derive(int seed, string part) =>
        part.Aggregate(seed, (sum, letter) => unchecked((sum * 31) + letter));
}
