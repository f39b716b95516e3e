namespace QuoteCert.Journal.Codecs;

/// <summary>The journal is intact, but a later version has stored something that cannot be done without.</summary>
internal sealed class NewerJournalException(string what) : UserException(
    $"The journal was written by a newer QuoteCert: it holds {what}, which this one cannot use. "
    + "Nothing was changed. Use the newer QuoteCert, or another data folder.");
