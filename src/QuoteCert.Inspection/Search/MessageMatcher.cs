using System.Buffers.Binary;
using System.Text;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Reading;

namespace QuoteCert.Inspection.Search;

/// <summary>Applies a filter, decoding as few messages as it can.</summary>
internal sealed class MessageMatcher(MessageFilter filter) : IMessageMatcher
{
    private const int MostTypes = 1_024;

    private readonly byte[] _session = Encoding.UTF8.GetBytes(filter.Session ?? "");
    private readonly Dictionary<(Protocol, ShortText), bool> _typeMatches = [];
    private readonly StringBuilder _fields = new();
    private char[] _text = [];

    public long DecodedBytes { get; private set; }

    public bool Matches(in MessageRecord message) =>
        (_session.Length == 0 || message.Session.AsSpan().SequenceEqual(_session))
        && (string.IsNullOrEmpty(filter.Type) || HasType(message))
        && (string.IsNullOrEmpty(filter.Text)
            || TextOf(message).Contains(filter.Text, StringComparison.OrdinalIgnoreCase));

    private static ShortText TypeKey(Protocol protocol, ReadOnlySpan<byte> message)
    {
        const int TemplateIdOffset = 6;
        if (protocol == Protocol.ILink3)
        {
            return message.Length < TemplateIdOffset + sizeof(ushort)
                ? default
                : ShortText.From(BinaryPrimitives.ReadUInt16LittleEndian(message[TemplateIdOffset..]));
        }

        var tag = "\u000135="u8;
        var value = message.IndexOf(tag) is >= 0 and var start ? message[(start + tag.Length)..] : [];
        return ShortText.Clipped(value[..Math.Max(0, value.IndexOf((byte)1))]);
    }

    private bool HasType(in MessageRecord message)
    {
        var key = (message.Protocol, Type: TypeKey(message.Protocol, message.Bytes));
        if (!_typeMatches.TryGetValue(key, out var matches))
        {
            matches = key.Type.ToString() == filter.Type
                || Decode(message).Name.Equals(filter.Type, StringComparison.OrdinalIgnoreCase);
            if (_typeMatches.Count < MostTypes)
            {
                _typeMatches[key] = matches;
            }
        }

        return matches;
    }

    private ReadOnlySpan<char> TextOf(in MessageRecord message)
    {
        if (message.Protocol == Protocol.ILink3)
        {
            var decoded = Decode(message);
            _fields.Clear().Append(decoded.Name).Append('|');
            Append(decoded.Fields);
            return _fields.ToString();
        }

        _text = _text.Length < message.Bytes.Count ? new char[2 * message.Bytes.Count] : _text;
        var text = _text.AsSpan(0, Encoding.Latin1.GetChars(message.Bytes, _text));
        text.Replace('\u0001', '|');
        return text;
    }

    private void Append(IReadOnlyList<DecodedField> fields)
    {
        foreach (var field in fields)
        {
            _fields.Append(field.Tag).Append('=').Append(field.Value).Append('|');
            _fields.Append(field.Name).Append('=').Append(field.Value).Append('|');
            foreach (var entry in field.Entries ?? [])
            {
                Append(entry);
            }
        }
    }

    private DecodedMessage Decode(in MessageRecord message)
    {
        DecodedBytes += message.Bytes.Count;
        return message.Protocol.Decode(message.Bytes);
    }
}
