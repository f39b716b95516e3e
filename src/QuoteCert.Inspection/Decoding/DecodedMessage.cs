namespace QuoteCert.Inspection.Decoding;

/// <summary>A message of any protocol in the form that people read, with credentials masked.</summary>
/// <param name="Type">Tag 35, or the template ID. Empty if the bytes do not say.</param>
/// <param name="Name">Such as <c>MassQuote</c>.</param>
/// <param name="Raw">Tag=value text with <c>|</c> between fields, or the frame in hex.</param>
public sealed record DecodedMessage(
    string Type,
    string Name,
    long? Sequence,
    string Raw,
    IReadOnlyList<DecodedField> Fields);

/// <param name="Tag">The FIX tag, which SBE fields have too. Zero if there is none.</param>
/// <param name="Meaning">The name of an enumerated value.</param>
/// <param name="Entries">For the count of a repeating group, the fields of each of its entries.</param>
public sealed record DecodedField(
    int Tag,
    string Name,
    string Value,
    string? Meaning = null,
    IReadOnlyList<IReadOnlyList<DecodedField>>? Entries = null);
