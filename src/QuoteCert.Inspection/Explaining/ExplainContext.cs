using QuoteCert.Configuration.Reading;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Inspection.Finding;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Inspection.Explaining;

/// <summary>What the FIX and iLink 3 explainers share: who a message is from, and what the engine says to it.</summary>
internal sealed class ExplainContext
{
    private readonly Participant? _chosen;
    private readonly DryRun _dryRun;

    public ExplainContext(VenueSettings settings, ExplainOptions options)
    {
        (Settings, Options, _dryRun) = (settings, options, new DryRun(settings.Market));
        var sessions = settings.Sessions.Select(session => session.Participant).ToList();
        _chosen = options.Session is not { } name ? null : sessions.Find(session => session.Name == name)
            ?? throw new UserException(
                $"There is no session {NameSuggestions.Quote(name)}. "
                + NameSuggestions.Advice(name, sessions.Select(s => s.Name)));
        StandIn = _chosen ?? sessions.Find(session => session.QuotableGroups.Count > 0) ?? sessions[0];
    }

    public VenueSettings Settings { get; }

    public ExplainOptions Options { get; }

    /// <summary>Whose permissions apply to a message that names no session.</summary>
    public Participant StandIn { get; }

    /// <summary>Whether to report a sender that is not one of the market's sessions.</summary>
    public bool ChecksSender => _chosen is null && !Options.WireOnly;

    public static Explanation Begin(FoundMessage found, WireFormat format, Sender from, DecodedMessage read) =>
        new(found.Position.Line, format, from, read.Type, read.Name, read.Sequence, read.Raw, read.Fields)
        {
            File = found.File,
            Packet = found.Position.Packet,
        };

    /// <summary>Another market may well take what this venue lacks, so there it is a note and not a fault.</summary>
    public static string Unsupported(string rejection) => $"It is not judged further, because here: {rejection}";

    public static string? ValueOf(DecodedMessage message, int tag) =>
        message.Fields.FirstOrDefault(field => field.Tag == tag)?.Value;

    public Participant? Find(Func<Participant, bool> isNamed) =>
        _chosen ?? Settings.Sessions.Select(session => session.Participant).FirstOrDefault(isNamed);

    /// <param name="nameTag">The field by which the protocol names an instrument.</param>
    public IEnumerable<MessageFault> DryRunOf(ClientCommand? command, int nameTag) =>
        command is null || Options.WireOnly ? [] : _dryRun.Faults(command, nameTag);
}
