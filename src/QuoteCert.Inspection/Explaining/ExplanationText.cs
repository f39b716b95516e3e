using QuoteCert.Fix.Wire;
using QuoteCert.Inspection.Decoding;

namespace QuoteCert.Inspection.Explaining;

/// <summary>Lays out an explanation as a tree of plain text.</summary>
public static class ExplanationText
{
    private const int NameColumn = 36;

    public static string Of(Explanation explanation)
    {
        using var output = new StringWriter { NewLine = "\n" };
        var entries = 0;
        var type = explanation.Protocol == Protocol.ILink3 ? $"template {explanation.Type}" : $"35={explanation.Type}";
        var sender = explanation.From == Sender.Venue ? "the venue" : explanation.Session ?? "a client";
        var place = explanation.File is null ? $"Line {explanation.Line}" : $"{explanation.File}:{explanation.Line}";
        output.WriteLine($"{place}: {explanation.Name} ({type}), {explanation.Protocol.Title()}, from {sender}");
        WriteFields(explanation.Fields, first: "  ", others: "  ", entry: null);
        foreach (var note in explanation.Notes)
        {
            output.WriteLine($"  Note: {note}");
        }

        foreach (var fault in explanation.Faults)
        {
            var entry = fault.Entry is null ? "" : $" in entry {fault.Entry}";
            var code = fault.Code is null ? "" : $" (reject code {fault.Code})";
            output.WriteLine($"  FAULT{entry}{code}: {fault.Text}");
        }

        if (explanation is { Faults.Count: 0, From: Sender.Client })
        {
            output.WriteLine("  OK");
        }

        return $"{output}\n";

        void WriteFields(IReadOnlyList<DecodedField> fields, string first, string others, int? entry)
        {
            foreach (var (index, field) in fields.Index())
            {
                var label = $"{(index == 0 ? first : others)}{field.Name}{(field.Tag == 0 ? "" : $" ({field.Tag})")}";
                var meaning = field.Meaning is null ? "" : $"  {field.Meaning}";
                var mark = explanation.Faults.Any(fault => fault.Concerns(field, entry)) ? "  <-- fault" : "";
                output.WriteLine($"{label,-NameColumn} {field.Value}{meaning}{mark}");
                foreach (var members in field.Entries ?? [])
                {
                    var within = field.Tag == Tag.NoQuoteEntries ? ++entries : entry;
                    WriteFields(members, $"{others}  - ", $"{others}    ", within);
                }
            }
        }
    }
}
