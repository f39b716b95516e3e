namespace QuoteCert.ReferenceClient.Setup;

/// <summary>What a running client believes, as the document that <c>--state</c> reads. Safe on any thread.</summary>
public sealed class ClientState
{
    private volatile Func<string> _read = () => """{"positions":[],"quotes":[]}""";

    /// <summary>Until the client has started, it is flat and has no quotes.</summary>
    public string Read() => _read();

    internal void ReadFrom(Func<string> source) => _read = source;
}
