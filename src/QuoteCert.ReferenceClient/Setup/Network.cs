using System.Net;

namespace QuoteCert.ReferenceClient.Setup;

/// <summary>The client's only way to the venue. A test puts a slow wire here.</summary>
internal interface INetwork
{
    /// <summary>Connects to the session's port.</summary>
    Task<IWire> ConnectAsync(CancellationToken cancellation);

    /// <summary>Calls the HTTP API.</summary>
    Task<ApiReply> CallAsync(HttpMethod method, string route, string? json, CancellationToken cancellation);
}

internal readonly record struct ApiReply(HttpStatusCode Status, string Body);

/// <summary>One TCP connection. It throws nothing: a broken one ends the reading.</summary>
internal interface IWire : IDisposable
{
    /// <summary>Zero once either end has closed.</summary>
    Task<int> ReadAsync(Memory<byte> buffer);

    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>Closes this direction only.</summary>
    void EndWriting();
}
