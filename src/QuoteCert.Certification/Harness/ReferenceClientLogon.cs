using QuoteCert.Certification.Api;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Journal.Messages;

namespace QuoteCert.Certification.Harness;

/// <summary>The reference client says who it is when it logs on, so that it is known however it was started.</summary>
internal static class ReferenceClientLogon
{
    private const string Prefix = "QC:";

    /// <summary>The system's name on both iLinks, and SenderLocationID on plain FIX, which has no such field.</summary>
    private static readonly int[] NameTags = [1603, 142];

    /// <summary>Null for any other system.</summary>
    public static ReferenceClientMark? MarkOf(WireMessage? logon) =>
        logon?.Decode().Fields.FirstOrDefault(field =>
            NameTags.Contains(field.Tag) && field.Value.StartsWith(Prefix, StringComparison.Ordinal)) is { } name
            ? new ReferenceClientMark(name.Value[Prefix.Length..] is not "reference" and var fault ? fault : null)
            : null;
}
