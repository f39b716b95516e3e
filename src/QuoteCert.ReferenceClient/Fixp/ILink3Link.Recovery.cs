using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.ReferenceClient.Fixp;

internal sealed partial class ILink3Link
{
    private Sequencer _sequencer;

    /// <summary>The one request that is open.</summary>
    private Gap? _asked;

    private Gap? _firstAsked;
    private bool _isReplaying;
    private uint _resentAt;

    protected override bool HasGap => _sequencer.Missing is not null;

    private void OnEstablished(in EstablishmentAck504 ack)
    {
        // What waits under UUID 0 has been sent to nobody. A UUID that this client never held was read by another.
        var isOurs = ack.PreviousUUID == 0 ? Fault != Fault.UuidZeroIgnored : _sequencer.Knows(ack.PreviousUUID);
        if (isOurs)
        {
            _sequencer.Expect(ack.PreviousUUID, ack.PreviousSeqNo);
        }

        _sequencer.Expect(_uuid, ack.NextSeqNo - 1);
        LoggedOn();
    }

    private void OnSequence(in Sequence506 sequence)
    {
        // Within a replay, a Sequence stands in for messages that the venue no longer has.
        if (_isReplaying && _asked is { } gap && sequence.UUID == gap.Uuid && sequence.NextSeqNo <= gap.Last + 1)
        {
            _sequencer.SkipTo(gap.Uuid, sequence.NextSeqNo);
        }
        else if (Fault != Fault.SequenceGapMissed)
        {
            _sequencer.Expect(sequence.UUID, sequence.NextSeqNo - 1);
        }

        if (sequence.KeepAliveIntervalLapsed == BooleanFlag.True && Fault != Fault.ProbeUnanswered)
        {
            SendHeartbeat();
        }
    }

    private void OnBusinessMessage(in SbeMessage message)
    {
        if (message.TemplateId == BusinessReject521.Id
            && message.Root<BusinessReject521>().BusinessRejectReason == BusinessRejectReason.UnknownPartyDetails)
        {
            _registeredId = null;
        }

        var received = ILink3Messages.Read(message);
        if (Fault?.BookError == BookError.DuplicateFillBooked && received is Fill { Id: var (uuid, number) }
            && _sequencer.HasAll(new Gap(uuid, number, number)))
        {
            Publish(received);
        }

        var isEarly = received is not null && _sequencer.Accept(received);
        if (isEarly && AsksTwice)
        {
            _asked = null;
        }
    }

    /// <summary>The lost messages were quotes, whose prices are stale by now, so a Sequence skips them.</summary>
    private void OnNotApplied(in NotApplied513 notice)
    {
        // Each message that was in flight draws a notice of the same gap.
        if (Fault == Fault.StaleQuoteResent && _lastQuote is var (quote, id) && notice.FromSeqNo != _resentAt)
        {
            var next = _nextSeqNum;
            _nextSeqNum = _resentAt = notice.FromSeqNo;
            SendQuote(quote, id);
            _nextSeqNum = Math.Max(next, _nextSeqNum);
            return;
        }

        SendHeartbeat();
    }

    /// <summary>Asking again would only be rejected again, so the messages are given up for lost.</summary>
    private void OnRetransmitReject(in RetransmitReject510 reject)
    {
        if (_asked is { } gap && reject.ErrorCodes != RetransmitError.InProgress)
        {
            _sequencer.SkipTo(gap.Uuid, gap.Last + 1);
        }
    }

    private void AskForWhatIsMissing()
    {
        if (_asked is { } open && _sequencer.HasAll(open))
        {
            (_asked, _isReplaying) = (null, false);
        }

        if (!IsUp || _isTerminating || _asked is not null || _sequencer.Missing is not { } gap)
        {
            return;
        }

        if (Fault == Fault.NoResendRequest)
        {
            _sequencer.SkipTo(gap.Uuid, gap.Last + 1);
            return;
        }

        var most = Fault == Fault.OversizedResend ? ushort.MaxValue - 1u : ResendLimit;
        _asked = gap = gap with { Last = Math.Min(gap.Last, gap.First + most - 1) };
        gap = Fault == Fault.ResendLoop ? _firstAsked ??= gap : gap;
        FaultyResends += AsksTwice ? 1 : 0;
        AskFor(gap);
        OnResendRequested(() => AskFor(gap));
    }

    private void AskFor(Gap gap) => Send(new RetransmitRequest508
    {
        UUID = _uuid,
        LastUUID = gap.Uuid == _uuid ? null : Fault == Fault.WrongLastUuid ? _uuid : gap.Uuid,
        RequestTimestamp = Timestamp(),
        FromSeqNo = gap.First,
        MsgCount = (ushort)(gap.Last - gap.First + 1),
    });
}
