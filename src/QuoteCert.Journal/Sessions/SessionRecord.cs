using System.Text;
using QuoteCert.Journal.Codecs;

namespace QuoteCert.Journal.Sessions;

/// <param name="Uuid">The iLink 3 UUID that the numbers count under; zero on FIX.</param>
public readonly record struct SequenceNumbers(ulong Uuid, int NextInbound, int NextOutbound);

/// <summary>What a session needs in order to carry on after a restart.</summary>
/// <param name="State">What its protocol keeps besides the numbers, as JSON.</param>
/// <param name="Current">The protocol that last logged on under the session's name this week.</param>
/// <param name="IsLoggedOn">Whether that one is logged on.</param>
public readonly record struct SavedSession(SequenceNumbers Numbers, string? State, Protocol? Current, bool IsLoggedOn);

/// <summary>What the journal holds for one session.</summary>
public sealed class SessionRecord
{
    private readonly SessionName _name;
    private SequenceNumbers? _numbers;
    private string? _state;

    internal SessionRecord(SessionName name, Protocol protocol, int stride) =>
        (_name, Protocol, Sent) = (name, protocol, new SentIndex(stride));

    /// <summary>Null until the session has been used.</summary>
    public SavedSession? Saved =>
        _numbers is { } numbers ? new SavedSession(numbers, _state, _name.Current, _name.IsLoggedOn) : null;

    internal byte[] Utf8Name => _name.Utf8;

    internal Protocol Protocol { get; }

    internal SentIndex Sent { get; }

    /// <summary>The state is large and seldom changes, so it is written only when it has.</summary>
    internal void Update(RecordWriter writer, Timestamp now, in SavedSession saved)
    {
        var isNewState = saved.State != _state;
        (_numbers, _state) = (saved.Numbers, saved.State);
        (_name.Current, _name.IsLoggedOn) = (saved.Current, saved.IsLoggedOn);
        Write(writer, now, isNewState);
    }

    /// <summary>No connection outlives the venue.</summary>
    internal void EndLink() => _name.IsLoggedOn = false;

    internal void Write(RecordWriter writer, Timestamp now, bool withState)
    {
        if (_numbers is { } numbers)
        {
            Begin(writer, RecordKind.Session, now).Code(_name.Current).Flag(_name.IsLoggedOn)
                .Unsigned(numbers.Uuid).Number(numbers.NextInbound).Number(numbers.NextOutbound).Flag(withState);
            (withState ? writer.Text(_state) : writer).End();
        }
    }

    internal void Read(RecordReader reader)
    {
        (_name.Current, _name.IsLoggedOn) = (reader.OptionalCode<Protocol>(), reader.Flag());
        _numbers = new SequenceNumbers(reader.Unsigned(), reader.Int(), reader.Int());
        _state = reader.Flag() ? reader.OptionalText() : _state;
    }

    internal RecordWriter Begin(RecordWriter writer, RecordKind kind, Timestamp now) =>
        writer.Begin(kind, now).Bytes(_name.Utf8).Code(Protocol);
}

/// <summary>What the sessions of one name share, over all protocols.</summary>
internal sealed class SessionName(string text)
{
    public byte[] Utf8 { get; } = Encoding.UTF8.GetBytes(text);

    public Protocol? Current { get; set; }

    public bool IsLoggedOn { get; set; }
}
