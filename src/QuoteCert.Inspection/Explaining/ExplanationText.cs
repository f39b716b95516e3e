using QuoteCert.Fix.Wire;
using QuoteCert.Inspection.Decoding;

namespace QuoteCert.Inspection.Explaining;

/// <summary>Lays out an explanation as a tree of plain text.</summary>
public static class ExplanationText
{
    private const int NameColumn = 36;

    public static string Title(this WireFormat format) =>
        format == WireFormat.Mdp3 ? "MDP 3.0" : Enum.Parse<Protocol>($"{format}").Title();

    public static string Of(Explanation explanation)
    {
        using var output = new StringWriter { NewLine = "\n" };
        var entries = 0;
        var isSbe = explanation.Protocol is WireFormat.ILink3 or WireFormat.Mdp3;
        var type = isSbe ? $"template {explanation.Type}" : $"35={explanation.Type}";
        var sender = explanation.From == Sender.Venue ? "the venue" : explanation.Session ?? "a client";
        output.WriteLine(
            $"{PlaceOf(explanation)}: {explanation.Name} ({type}), {explanation.Protocol.Title()}, from {sender}");
        if (explanation.Packet is var (time, source, destination))
        {
            output.WriteLine($"  {source} to {destination}{time:', at 'yyyy-MM-dd HH:mm:ss.ffffff' UTC'}");
        }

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

        if (explanation is { Faults.Count: 0, From: Sender.Client, Incomplete: null })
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

    private static string PlaceOf(Explanation message) => (message.File, message.Packet) switch
    {
        (null, null) => $"Line {message.Line}",
        (null, _) => $"Packet {message.Line}",
        (var file, null) => $"{file}:{message.Line}",
        (var file, _) => $"{file}, packet {message.Line}",
    };
}
