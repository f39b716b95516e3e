namespace QuoteCert.Configuration.Reading;

/// <summary>A mapping that remembers which keys were asked for, so that a mistyped one is never passed over.</summary>
public sealed class YamlKeys
{
    private readonly YamlValue _owner;
    private readonly Dictionary<string, (Value Key, YamlValue Value)> _given = [];
    private readonly List<string> _known = [];

    internal YamlKeys(YamlValue owner)
    {
        _owner = owner;
        foreach (var entry in owner.Entries("key"))
        {
            var folded = NameSuggestions.Fold(entry.Key.Text);
            if (!_given.TryAdd(folded, entry))
            {
                throw YamlFile.Repeated(entry.Key.Text, entry.Key.Location, _given[folded].Key.Location);
            }
        }
    }

    public YamlValue? this[string key]
    {
        get
        {
            _known.Add(key);
            return _given.GetValueOrDefault(NameSuggestions.Fold(key)).Value;
        }
    }

    /// <param name="example">A value to show in the complaint.</param>
    public YamlValue Required(string key, string example) => this[key] ?? throw (
        Others().FirstOrDefault(other => NameSuggestions.Nearest(FirstWord(other), [key]) is not null) is { } mistyped
            ? Unknown(mistyped)
            : _owner.Location.Fault($"{_owner.Name} has no {key}. Add a line such as '{key}: {example}'."));

    internal void RefuseOthers()
    {
        foreach (var other in Others())
        {
            _owner.Errors.Add(Unknown(other));
        }
    }

    // Without ": " a key runs into its value, which may be a secret.
    private static string FirstWord(Value key) => key.Text.Split(':', ' ', '=')[0];

    private IEnumerable<Value> Others() =>
        _given.Values.Select(entry => entry.Key)
            .Where(key => !_known.Exists(known => NameSuggestions.Same(known, key.Text)));

    private UserException Unknown(Value key)
    {
        var word = FirstWord(key);
        var advice = NameSuggestions.Advice(key.Text, _known.Distinct());
        return key.Location.Fault(word != key.Text && _known.Exists(known => NameSuggestions.Same(known, word))
            ? $"{word} needs a colon and a space before its value."
            : $"{NameSuggestions.Quote(key.Text)} is not a key of {_owner.Name}. {advice}");
    }
}
