using System.Globalization;
using System.Text.RegularExpressions;

namespace QuoteCert.Fix.Definitions;

/// <summary>
/// Reads the definitions embedded in this assembly. A statement runs on over indented lines:
/// <code>
/// field TAG Name Type[(longest)] [value=Name ...]   a later field replaces an earlier one with its tag
/// values Name value=Name ...                         more values for a field
/// block Name MEMBERS                                 members that several messages share
/// header MEMBERS
/// trailer MEMBERS
/// message TYPE MEMBERS                               named by tag 35's value
/// report TYPE MEMBERS                                a message that only the venue sends
/// honoured WHERE MEMBERS                             a row of the field table, as are rejected and carried.
///                                                    WHERE is header, or a run of message types such as DFG
/// </code>
/// A member is a block, a field, or a count field followed by its entry in braces. After a field, <c>*</c> means
/// required and <c>+</c> required of the client only. Among values, the name of a field stands for all of its own.
/// </summary>
internal sealed partial class DefinitionReader
{
    private readonly Dictionary<string, FieldDefinition> _fields = [];
    private readonly Dictionary<string, List<LayoutMember>> _blocks = [];
    private readonly List<MessageDefinition> _messages = [];
    private readonly Dictionary<string, Dictionary<int, FieldUse>> _uses = [];

    public static FixDefinitions Read(string dialect, bool toleratesStrayTags)
    {
        var reader = new DefinitionReader();
        foreach (var statement in StatementBreak().Split($"{Resource("standard.txt")}\n{Resource(dialect)}"))
        {
            var words = new Queue<string>(statement.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
            if (words.TryDequeue(out var keyword) && keyword != "#")
            {
                reader.ReadStatement(keyword, words);
            }
        }

        var (header, trailer) = (new FieldLayout(reader._blocks["header"]), new FieldLayout(reader._blocks["trailer"]));
        var messages = reader._messages.Select(each => each with { Uses = new(reader.UsesIn($"{each.Type}")) });
        return new FixDefinitions(reader._fields.Values, header, trailer, messages)
        {
            HeaderUses = new(reader.UsesIn("header")),
            ToleratesStrayTags = toleratesStrayTags,
        };
    }

    private void ReadStatement(string keyword, Queue<string> words)
    {
        switch (keyword)
        {
            case "field":
                var field = ReadField(words);
                _fields[field.Name] = field;
                break;
            case "values":
                var known = _fields[words.Dequeue()];
                _fields[known.Name] = new(known.Tag, known.Name, known.Type, [.. known.Choices, .. ReadChoices(words)]);
                break;
            case "block":
                _blocks.Add(words.Dequeue(), ReadMembers(words));
                break;
            case "header" or "trailer":
                _blocks.Add(keyword, ReadMembers(words));
                break;
            case "message" or "report":
                var type = words.Dequeue();
                var name = _fields["MsgType"].Choices.Single(choice => choice.Value == type).Name;
                _messages.Add(new(type[0], name, new(ReadMembers(words))) { IsReport = keyword == "report" });
                break;
            case "honoured" or "rejected" or "carried":
                ReadUses(Enum.Parse<FieldUse>(keyword, ignoreCase: true), words);
                break;
            default:
                throw new InvalidDataException($"A definition cannot begin with '{keyword}'.");
        }
    }

    private FieldDefinition ReadField(Queue<string> words)
    {
        var tag = int.Parse(words.Dequeue(), CultureInfo.InvariantCulture);
        var name = words.Dequeue();
        var type = words.Dequeue().Split('(', ')');
        var maxLength = type.Length > 1 ? int.Parse(type[1], CultureInfo.InvariantCulture) : int.MaxValue;
        return new FieldDefinition(tag, name, Enum.Parse<FieldType>(type[0]), ReadChoices(words), maxLength);
    }

    private List<FieldChoice> ReadChoices(Queue<string> words)
    {
        var choices = new List<FieldChoice>();
        foreach (var word in words)
        {
            if (word.Split('=') is [var value, var name])
            {
                choices.Add(new FieldChoice(value, name));
            }
            else
            {
                choices.AddRange(_fields[word].Choices);
            }
        }

        return choices;
    }

    private void ReadUses(FieldUse use, Queue<string> words)
    {
        var where = words.Dequeue();
        var members = ReadMembers(words);
        foreach (var place in where == "header" ? [where] : where.Select(type => $"{type}"))
        {
            members.ForEach(member => UsesIn(place).Add(member.Field.Tag, use));
        }
    }

    private Dictionary<int, FieldUse> UsesIn(string place) =>
        _uses.TryGetValue(place, out var uses) ? uses : _uses[place] = [];

    private List<LayoutMember> ReadMembers(Queue<string> words)
    {
        var members = new List<LayoutMember>();
        while (words.TryDequeue(out var word) && word != "}")
        {
            if (word == "{")
            {
                members[^1] = members[^1] with { Entry = new FieldLayout(ReadMembers(words)) };
            }
            else if (_blocks.TryGetValue(word, out var block))
            {
                members.AddRange(block);
            }
            else
            {
                var presence = word[^1] switch
                {
                    '*' => Presence.Required,
                    '+' => Presence.RequiredOfClient,
                    _ => Presence.Optional,
                };
                members.Add(new LayoutMember(_fields[word.TrimEnd('*', '+')], presence));
            }
        }

        return members;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(
            typeof(DefinitionReader).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name));
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\n(?=\S)")]
    private static partial Regex StatementBreak();
}
