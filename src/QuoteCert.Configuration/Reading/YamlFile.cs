using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace QuoteCert.Configuration.Reading;

/// <summary>Parses YAML into values that keep their lines. Scalars stay text, so firm 001 keeps its zeros.</summary>
public sealed class YamlFile
{
    private const int MaxMegabytes = 2;
    private const int MaxDepth = 20;

    // Counted with every alias written out, since a few lines of aliases can stand for billions of values.
    private const int MaxValues = 500_000;

    // An alias of one long text multiplies work just as an alias of a long list does.
    private const int LettersToAValue = 16;

    private readonly string _path;
    private readonly Parser _parser;
    private readonly Dictionary<AnchorName, (YamlNode Node, int Values)> _anchors = [];
    private int _values;

    private YamlFile(string path, string text) => (_path, _parser) = (path, new Parser(new StringReader(text)));

    /// <param name="name">What complaints call the file's top level.</param>
    /// <exception cref="UserException">Lists what is wrong with the file, and with any that it names.</exception>
    public static T Read<T>(string path, string name, Func<YamlValue, T> read) =>
        ErrorList.Gather(errors => read(new YamlValue(name, Parse(path), errors)));

    private static YamlNode Parse(string path)
    {
        // Text that is copied from a web page has no-break spaces, which look like any other.
        var text = TextFile.Read(path, MaxMegabytes).Replace('\u00A0', ' ');
        var file = new YamlFile(path, text);
        try
        {
            return file.ReadDocument();
        }
        catch (Exception e) when (e is YamlException or InvalidOperationException)
        {
            throw file.SyntaxFault(text, e);
        }
    }

    internal static UserException Repeated(string key, SourceLocation again, SourceLocation first) =>
        again.Fault($"{NameSuggestions.Quote(key)} is already given on line {first.Line}. Keep one of them.");

    private UserException SyntaxFault(string text, Exception cause)
    {
        var line = (cause as YamlException)?.Start.Line ?? _parser.Current?.End.Line ?? 1;
        var tabbed = 1 + Array.FindIndex(text.Split('\n'), row => row.TrimStart(' ') is ['\t', ..] && row.Trim() != "");
        if (tabbed > 0 && (tabbed <= line + 1 || cause.Message.Contains(" tab ")))
        {
            return new SourceLocation(_path, tabbed).Fault("YAML cannot be indented with tabs. Use spaces.", cause);
        }

        var detail = cause is YamlException ? $"{cause.Message.TrimEnd('.')}. " : "";
        return new SourceLocation(_path, line).Fault(
            $"this is not valid YAML. {detail}Check the indentation, brackets and quotes here and just above, "
            + "and put text with : # or \\ in single quotes.",
            cause);
    }

    private YamlNode ReadDocument()
    {
        var root = new YamlNode(new SourceLocation(_path, 1));
        _parser.Consume<StreamStart>();
        while (_parser.TryConsume<DocumentStart>(out var start))
        {
            if (ReadNode(depth: 0) is { IsEmpty: false } document)
            {
                root = root.IsEmpty
                    ? document
                    : throw PlaceOf(start).Fault("a second document begins here. Remove the '---' line.");
            }

            _parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private YamlNode ReadNode(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            var (target, values) = _anchors.TryGetValue(alias.Value, out var anchored) ? anchored : throw PlaceOf(alias)
                .Fault("this alias has no complete anchor before it. Put text that begins with * in quotes.");
            Count(values, alias);
            return target;
        }

        var start = _parser.Consume<NodeEvent>();
        if (depth > MaxDepth)
        {
            throw PlaceOf(start)
                .Fault($"values are nested more than {MaxDepth} deep. Check the brackets and indentation.");
        }

        if (!start.Tag.IsEmpty && !start.Tag.Value.StartsWith("tag:yaml.org,", StringComparison.Ordinal))
        {
            throw PlaceOf(start).Fault("YAML tags are not supported. Put text that begins with ! in quotes.");
        }

        var before = _values;
        Count(1 + (((start as Scalar)?.Value.Length ?? 0) / LettersToAValue), start);
        var node = new YamlNode(PlaceOf(start));
        node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => node,
            Scalar scalar => node with { Text = scalar.Value },
            SequenceStart => node with { Items = ReadItems(depth + 1) },
            _ => node with { Pairs = ReadPairs(depth + 1) },
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = (node, _values - before);
        }

        return node;
    }

    private List<YamlNode> ReadItems(int depth)
    {
        var items = new List<YamlNode>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth));
        }

        return items;
    }

    private List<YamlPair> ReadPairs(int depth)
    {
        var pairs = new OrderedDictionary<string, YamlPair>(StringComparer.OrdinalIgnoreCase);
        var merged = new List<YamlPair>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadNode(depth);
            var name = key.Text?.Trim() ?? throw key.Location.Fault("a key is missing here. Write 'key: value'.");
            var value = ReadNode(depth);
            if (name == "<<")
            {
                merged.AddRange((value.Items ?? [value]).SelectMany(source =>
                    source.Pairs
                        ?? throw key.Location.Fault("<< can merge only keys. Give it an alias of a mapping.")));
            }
            else if (!pairs.TryAdd(name, new YamlPair(key.Location, name, value)))
            {
                throw Repeated(name, key.Location, pairs[name].Location);
            }
        }

        return [.. pairs.Values.UnionBy(merged, pair => pair.Key, pairs.Comparer)];
    }

    private void Count(int values, ParsingEvent at)
    {
        if ((_values += values) > MaxValues)
        {
            throw PlaceOf(at).Fault(
                $"with its aliases written out, the file has more than {MaxValues:N0} values. Use fewer aliases.");
        }
    }

    private SourceLocation PlaceOf(ParsingEvent at) => new(_path, at.Start.Line);
}

/// <summary>At most one of its three forms is set.</summary>
internal sealed record YamlNode(
    SourceLocation Location,
    string? Text = null,
    IReadOnlyList<YamlNode>? Items = null,
    IReadOnlyList<YamlPair>? Pairs = null)
{
    public bool IsEmpty => this is { Text: null, Items: null, Pairs: null };
}

internal sealed record YamlPair(SourceLocation Location, string Key, YamlNode Value);
