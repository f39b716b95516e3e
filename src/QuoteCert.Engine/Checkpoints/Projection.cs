using System.Collections;

namespace QuoteCert.Engine.Checkpoints;

/// <summary>A list whose items are made as they are read, so that a large one never stands in memory whole.</summary>
internal sealed class Projection<T>(int count, Func<int, T> itemAt) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] => itemAt(index);

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(itemAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
