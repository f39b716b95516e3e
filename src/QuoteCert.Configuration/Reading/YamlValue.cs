namespace QuoteCert.Configuration.Reading;

/// <summary>A scalar, list or mapping of a YAML file, under the key that it was given for.</summary>
public sealed class YamlValue : Value
{
    private readonly YamlNode _node;

    internal YamlValue(string name, YamlNode node, ErrorList errors)
        : base(node.Location, name, node.Text?.Trim() ?? "", Notation.Standard) => (_node, Errors) = (node, errors);

    /// <summary>What has been found wrong with its file so far.</summary>
    public ErrorList Errors { get; }

    /// <summary>Whether nothing follows its key.</summary>
    public bool IsEmpty => _node.IsEmpty;

    public bool IsMapping => _node.Pairs is not null;

    public override string Text => _node.Text is not null ? base.Text
        : IsEmpty ? throw Location.Fault($"{Name} has no value. Give one, or remove the line.")
        : throw Location.Fault(
            $"{Name} takes one value, not {(IsMapping ? "keys" : "a list")}. Check the indentation.");

    internal string Untrimmed => _node.Text ?? "";

    public override bool Is(string word) => _node.Text is not null && base.Is(word);

    /// <summary>The members of a list. One value, or several between commas, will do for a list too.</summary>
    public IReadOnlyList<YamlValue> Items()
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var items = _node.Items
            ?? (IsMapping ? [_node] : _node.Text?.Split(',', Tidy).Select(text => _node with { Text = text }) ?? []);
        return [.. items.Select(item => new YamlValue(Name, item, Errors))];
    }

    /// <summary>A mapping whose keys are the user's own names, such as those of sessions.</summary>
    /// <param name="noun">What each key names.</param>
    public IReadOnlyList<(Value Key, YamlValue Value)> Entries(string noun)
    {
        if (!IsMapping && !IsEmpty)
        {
            throw Location.Fault(
                $"{Name} takes lines of the form '{noun}: ...', not {(_node.Items is null ? "one value" : "a list")}. "
                + "Put a space after each colon, and no dash before the line.");
        }

        return
        [
            .. (_node.Pairs ?? []).Select(pair => (
                new Value(pair.Location, noun, pair.Key, Notation.Standard),
                new YamlValue(pair.Key, pair.Value, Errors))),
        ];
    }

    /// <summary>A mapping whose keys must be among <paramref name="names"/>, in their spelling.</summary>
    public IReadOnlyDictionary<string, YamlValue> Named(string noun, IEnumerable<string> names) =>
        Entries(noun).ToDictionary(entry => entry.Key.NameIn(names), entry => entry.Value);

    /// <summary>
    /// Reads a mapping with fixed keys, and refuses any that <paramref name="read"/> did not ask for.
    /// </summary>
    public T Read<T>(Func<YamlKeys, T> read)
    {
        var keys = new YamlKeys(this);
        var result = read(keys);
        keys.RefuseOthers();
        return result;
    }

    protected override T Rejected<T>(UserException error, T standIn)
    {
        Errors.Add(error);
        return standIn;
    }

    // 1.250 is a price and 1,250 a count. A price of 1,250 or a count of 1.000 may be written the European way.
    protected override char? DecimalMark(bool isWhole) => Text.Contains(',') == isWhole ? '.' : null;
}
