using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;
using static QuoteCert.Fix.Sessions.FixSessionEvent;

namespace QuoteCert.Fix.Sessions;

public sealed partial class FixSession
{
    /// <summary>Gap fills take almost no room, so only this keeps a long run of them from stalling others.</summary>
    private const int ReplaySlice = 32_768;

    private readonly FixParser _storedParser = new();
    private Replay? _replay;

    /// <summary>For tests of the client: a resend stops after this many messages, until this is cleared.</summary>
    public int? PauseReplayAfter { get; set; }

    private bool IsReplaying => _replay is not null;

    /// <summary>For tests of the client: sends a message again under its own number, with PossDupFlag (43).</summary>
    public void SendPossDup(ReadOnlySpan<byte> sent, FixTime now)
    {
        _now = now;
        if (_link is { } link && _storedParser.TryParse(sent, out var message))
        {
            Resend(link, message);
        }
    }

    /// <summary>For tests of the client: sends a message again under the next number, with PossResend (97).</summary>
    public void SendPossResend(ReadOnlySpan<byte> sent, FixTime now)
    {
        if (_storedParser.TryParse(sent, out var message))
        {
            var lastOfHeader = message.Tags.LastIndexOfAny(Tag.TargetCompID, Tag.TargetSubID, Tag.TargetLocationID);
            var to = new Addressee(message[Tag.TargetSubID], message[Tag.TargetLocationID])
            {
                OtherCompId = OtherCompId(message[Tag.TargetCompID]),
                VenueSubId = message[Tag.SenderSubID],
            };
            Begin(message.Type, now, to)
                .Add(Tag.PossResend, true)
                .AddEncoded(message.Bytes[message.EndOf(lastOfHeader)..^FixFramer.TrailerLength]);
            Send();
        }
    }

    private FixFault? OnResendRequest(in FixMessage request)
    {
        // A client repeats its request, marked as a duplicate, for as long as its gap stays open.
        if (IsReplaying && request.IsYes(Tag.PossDupFlag))
        {
            return null;
        }

        var first = request.Integer(Tag.BeginSeqNo) ?? 0;
        var asked = request.Integer(Tag.EndSeqNo) ?? 0;
        var fault = CheckRange(first, asked);
        application.OnEvent(new ResendRequested(first, asked, fault?.Text, request.IsYes(Tag.PossDupFlag)));
        if (fault is not null)
        {
            return fault;
        }

        var last = asked == 0 ? store.NextOutbound - 1 : Math.Min(asked, store.NextOutbound - 1);
        last = dialect.ResendLimit is { } limit ? Math.Min(last, first + limit - 1) : last;
        _replay = _replay is { } running
            ? new Replay(Math.Min(first, running.Unsent), Math.Max(last, running.Last))
            : new Replay(first, last);
        ContinueReplay();
        return null;
    }

    private FixFault? CheckRange(long first, long last)
    {
        var newest = store.NextOutbound - 1;
        if (first < 1 || first > newest)
        {
            return new FixFault(FaultKind.WrongValue, Tag.BeginSeqNo,
                $"BeginSeqNo (7) is {first}. Ask for a number that the venue has sent: 1 to {newest}.");
        }

        if (last != 0 && last < first)
        {
            return new FixFault(FaultKind.WrongValue, Tag.EndSeqNo,
                $"EndSeqNo (16) is {last}, below BeginSeqNo (7). Send at least {first}, or 0 for an open end.");
        }

        if (dialect.ResendLimit is not { } limit)
        {
            return null;
        }

        // At least one engine matches on this exact text, so nothing is added to it.
        var count = (last == 0 && !dialect.CapsOpenResend ? newest : last) - first + 1;
        return count > limit
            ? new FixFault(FaultKind.WrongValue, Tag.EndSeqNo,
                $"Range of messages to resend is greater than maximum allowed {limit}")
            : _replay is { } running
                ? new FixFault(FaultKind.Rejected, null,
                    $"A resend up to {running.Last} is under way. Wait for it to finish before asking for more.")
                : null;
    }

    private void ContinueReplay()
    {
        for (var read = 0; read < ReplaySlice && _replay is { } replay && _link is { HasRoom: true } link; read++)
        {
            if (replay.Next - replay.First >= PauseReplayAfter)
            {
                Pause(replay);
                return;
            }

            var number = replay.Next++;
            var stored = store.Load(number);
            if (stored.IsEmpty || !_storedParser.TryParse(stored, out var message))
            {
                replay.Lost++;
            }
            else if (!MsgType.IsAdministrative(message.Type))
            {
                FillGap(link, replay.Unsent, number);
                Resend(link, message);
                replay.Unsent = replay.Next;
            }

            if (number == replay.Last)
            {
                FillGap(link, replay.Unsent, replay.Next);
                _replay = null;
                application.OnEvent(new Resent(replay.First, replay.Last, replay.Lost, Paused: false));
            }
        }
    }

    private void Pause(Replay replay)
    {
        if (!replay.HasPaused)
        {
            replay.HasPaused = true;
            application.OnEvent(new Resent(replay.First, replay.Next - 1, Lost: 0, Paused: true));
        }
    }

    private void FillGap(IFixLink link, long first, long next)
    {
        if (first < next)
        {
            _header.AddOperator(_header.Begin(_writer, MsgType.SequenceReset, first, store.NextInbound - 1, _now.Utc))
                .Add(Tag.PossDupFlag, true)
                .Add(Tag.OrigSendingTime, _now.Utc)
                .Add(Tag.NewSeqNo, next)
                .Add(Tag.GapFillFlag, true);
            WriteAgain(link);
        }
    }

    /// <summary>Everything goes as it did the first time, but for the times and the duplicate flag.</summary>
    private void Resend(IFixLink link, in FixMessage message)
    {
        var time = message.Tags.IndexOf(Tag.SendingTime);

        // FIX forbids an OrigSendingTime after SendingTime, even when the clock has been set back since.
        var firstSent = message.Time(Tag.SendingTime) is { } sent && sent < _now.Utc ? sent : _now.Utc;
        _writer.Begin(message.Type)
            .AddEncoded(message.Bytes[message.EndOf(message.Tags.IndexOf(Tag.MsgType))..message.EndOf(time - 1)])
            .Add(Tag.SendingTime, _now.Utc)
            .Add(Tag.PossDupFlag, true)
            .Add(Tag.OrigSendingTime, firstSent)
            .AddEncoded(message.Bytes[message.EndOf(time)..^FixFramer.TrailerLength]);
        WriteAgain(link);
    }

    private void WriteAgain(IFixLink link)
    {
        link.Write(_writer.Finish(), stored: false);
        _lastSent = _now.Elapsed;
    }

    private sealed class Replay(long first, long last)
    {
        public long First { get; } = first;

        public long Last => last;

        /// <summary>The next number to read from the store.</summary>
        public long Next { get; set; } = first;

        /// <summary>The first number that neither a resend nor a gap fill has covered yet.</summary>
        public long Unsent { get; set; } = first;

        public long Lost { get; set; }

        public bool HasPaused { get; set; }
    }
}
