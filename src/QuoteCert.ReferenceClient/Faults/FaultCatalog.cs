using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Faults;

/// <summary>Every fault that the client can be given.</summary>
public static class FaultCatalog
{
    public static IReadOnlyList<Fault> Adapter { get; } = [.. Fault.All, .. AdapterFaults.All, .. BookFaults.Adapter];

    public static IReadOnlyList<Fault> Streaming { get; } =
        [.. StreamFaults.All, .. RecoveryFaults.All, .. ConductFaults.All, .. BookFaults.Streaming];

    public static IEnumerable<Fault> For(Modes mode, string protocol) =>
        (mode == Modes.Streaming ? Streaming : Adapter).Where(fault => fault.Protocols.Contains(protocol));

    /// <summary>Null if the options name none.</summary>
    /// <exception cref="ClientException">The protocol has no such fault.</exception>
    internal static Fault? Chosen(ClientOptions options, Modes mode)
    {
        var offered = For(mode, options.Protocol).ToList();
        return options.Fault is not { } name ? null
            : offered.Find(fault => fault.Name == name) ?? throw new ClientException(
                $"There is no fault '{name}' on {options.Protocol}. "
                + $"Choose from: {string.Join(", ", offered.Select(fault => fault.Name))}.");
    }
}
