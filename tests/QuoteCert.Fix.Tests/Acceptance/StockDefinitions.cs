using System.Xml;
using System.Xml.Linq;
using QuoteCert.Fix.Definitions;

namespace QuoteCert.Fix.Tests;

/// <summary>Loads a QuickFIX XML dictionary into our definitions.</summary>
internal static class StockDefinitions
{
    public static FixDefinitions Load() => Parse(File.ReadAllText(Checkout.SharedData("quickfix/FIX42.xml")));

    private static FixDefinitions Parse(string xml)
    {
        var root = XElement.Parse(xml);
        var fields = root.Elements("fields").Elements().Select(Field).ToDictionary(field => field.Name);
        var messages = root.Elements("messages").Elements().Select(message =>
            new MessageDefinition(Text(message, "msgtype")[0], Text(message, "name"), Layout(message)));
        var (header, trailer) = (root.Elements("header").Single(), root.Elements("trailer").Single());
        return new FixDefinitions(fields.Values, Layout(header), Layout(trailer), messages);

        FieldLayout Layout(XElement parent) => new(parent.Elements().Select(member => new LayoutMember(
            fields[Text(member, "name")],
            Text(member, "required") == "Y" ? Presence.Required : Presence.Optional,
            member.Name == "group" ? Layout(member) : null)));
    }

    private static FieldDefinition Field(XElement field) => new(
        XmlConvert.ToInt32(Text(field, "number")),
        Text(field, "name"),
        Text(field, "type") switch
        {
            "AMT" or "PRICEOFFSET" => FieldType.Float,
            "DAYOFMONTH" => FieldType.Int,
            var name => Enum.TryParse<FieldType>(name, ignoreCase: true, out var type) ? type : FieldType.String,
        },
        field.Elements().Select(value => new FieldChoice(Text(value, "enum"), Text(value, "description"))));

    private static string Text(XElement element, string attribute) => element.Attributes(attribute).Single().Value;
}
