using System.Text.Json;
using System.Xml.Linq;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Definitions;

/// <summary>Writes a dialect as the XML data dictionary that the QuickFIX engines load.</summary>
public static class QuickFixXml
{
    public static string From(FixDefinitions dialect)
    {
        var fields = new SortedDictionary<int, FieldDefinition>();
        var root = new XElement(
            "fix",
            new XAttribute("type", "FIX"),
            new XAttribute("major", 4),
            new XAttribute("minor", 2),
            new XAttribute("servicepack", 0),
            new XElement("header", Members(dialect.Header, fields)),
            new XElement("messages", dialect.Messages.Select(message => Message(message, fields))),
            new XElement("trailer", Members(dialect.Trailer, fields)),
            new XElement("components"));
        root.Add(new XElement("fields", fields.Values.Select(Field)));
        return root.ToString().ReplaceLineEndings("\n") + "\n";
    }

    private static XElement Message(MessageDefinition message, SortedDictionary<int, FieldDefinition> used) => new(
        "message",
        new XAttribute("name", message.Name),
        new XAttribute("msgtype", message.Type),
        new XAttribute("msgcat", MsgType.IsAdministrative(message.Type) ? "admin" : "app"),
        Members(message.Body, used));

    private static List<XElement> Members(FieldLayout layout, SortedDictionary<int, FieldDefinition> used)
    {
        var elements = new List<XElement>();
        foreach (var member in layout.Members)
        {
            used[member.Field.Tag] = member.Field;
            elements.Add(new XElement(
                member.Entry is null ? "field" : "group",
                new XAttribute("name", member.Field.Name),
                new XAttribute("required", member.Presence == Presence.Required ? "Y" : "N"),
                member.Entry is null ? null : Members(member.Entry, used)));
        }

        return elements;
    }

    private static XElement Field(FieldDefinition field) => new(
        "field",
        new XAttribute("number", field.Tag),
        new XAttribute("name", field.Name),
        new XAttribute("type", field.Type.ToString().ToUpperInvariant()),
        field.Choices.Select(choice => new XElement(
            "value",
            new XAttribute("enum", choice.Value),
            new XAttribute("description", JsonNamingPolicy.SnakeCaseUpper.ConvertName(choice.Name)))));
}
