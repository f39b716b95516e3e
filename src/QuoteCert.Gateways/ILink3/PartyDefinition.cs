using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.Gateways.ILink3;

/// <summary>The part of a definition that affects trading. It is stored in <see cref="ILink3SessionState"/>.</summary>
/// <param name="Packed">All of one that is registered, unless an earlier version registered it.</param>
internal readonly record struct PartyTerms(
    ShortText Account, ulong SelfMatchId, bool CancelsNewest, byte[]? Packed = null);

/// <summary>One PartyDetailsDefinitionRequest. It is refilled, as on demand there is one for every quote.</summary>
internal sealed class PartyDefinition
{
    /// <summary>Enough for every role and 255 publications.</summary>
    public const int MostPackedBytes = 800;

    /// <summary>The root's fields from SelfMatchPreventionID to IDMShortCode, none of which is text.</summary>
    private const int CodesOffset = 116, CodesLength = 31;

    private readonly List<PartyDetail> _parties = [];
    private readonly List<TradePublication> _publications = [];
    private PartyDetailsDefinitionRequest518 _request;

    public ulong Id => _request.PartyDetailsListReqID;

    public uint SeqNum => _request.SeqNum;

    public bool WasRejected { get; private set; }

    public PartyTerms Terms { get; private set; }

    private Span<byte> Codes =>
        MemoryMarshal.AsBytes(new Span<PartyDetailsDefinitionRequest518>(ref _request)).Slice(CodesOffset, CodesLength);

    public Rejection? Read(in SbeMessage message)
    {
        _request = message.Root<PartyDetailsDefinitionRequest518>();
        var rejection = Rejection.OfGroups(message) ?? Rejection.OfCodes(message) ?? CheckRoot() ?? ReadGroups(message);
        WasRejected = rejection is not null;
        return rejection;
    }

    /// <summary>All that the acknowledgment repeats, without padding. Journals hold it. Returns its length.</summary>
    public int Pack(Span<byte> buffer)
    {
        var rest = buffer;
        Put(ref rest, _request.Memo.Bytes);
        Put(ref rest, _request.AvgPxGroupID.Bytes);
        Put(ref rest, Codes);
        foreach (ref readonly var party in CollectionsMarshal.AsSpan(_parties))
        {
            Put(ref rest, party.PartyDetailID.Bytes);
            Put(ref rest, MemoryMarshal.AsBytes(new ReadOnlySpan<PartyRole>(in party.PartyDetailRole)));
        }

        Put(ref rest, []);
        var publications = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_publications));
        publications.CopyTo(rest);
        return buffer.Length - rest.Length + publications.Length;
    }

    /// <summary>Refills this with what <see cref="Pack"/> wrote, under ID 0.</summary>
    public PartyDefinition Unpack(ReadOnlySpan<byte> packed)
    {
        _request = new() { Memo = new(Take(ref packed)), AvgPxGroupID = new(Take(ref packed)) };
        Take(ref packed).CopyTo(Codes);
        _parties.Clear();
        while (Take(ref packed) is { IsEmpty: false } id)
        {
            var role = MemoryMarshal.Read<PartyRole>(Take(ref packed));
            _parties.Add(new() { PartyDetailID = new(id), PartyDetailRole = role });
        }

        _publications.Clear();
        _publications.AddRange(MemoryMarshal.Cast<byte, TradePublication>(packed));
        return this;
    }

    /// <summary>The acknowledgment, which repeats the request.</summary>
    public Span<byte> WriteAck(Span<byte> buffer) => Frame.Write(
        buffer,
        new PartyDetailsDefinitionRequestAck519
        {
            Memo = _request.Memo,
            AvgPxGroupID = _request.AvgPxGroupID,
            PartyDetailsListReqID = Id,
            SelfMatchPreventionID = _request.SelfMatchPreventionID,
            CustOrderCapacity = _request.CustOrderCapacity,
            ClearingAccountType = _request.ClearingAccountType,
            SelfMatchPreventionInstruction = Echoed(_request.SelfMatchPreventionInstruction),
            AvgPxIndicator = _request.AvgPxIndicator,
            ClearingTradePriceType = _request.ClearingTradePriceType,
            CmtaGiveupCD = Echoed(_request.CmtaGiveupCD),
            CustOrderHandlingInst = Echoed(_request.CustOrderHandlingInst),
            ListUpdateAction = ListUpdateAction.Add,
            Executor = _request.Executor,
            IDMShortCode = _request.IDMShortCode,
        },
        CollectionsMarshal.AsSpan(_parties),
        CollectionsMarshal.AsSpan(_publications));

    private static void Put(ref Span<byte> rest, scoped ReadOnlySpan<byte> value)
    {
        rest[0] = (byte)value.Length;
        value.CopyTo(rest[1..]);
        rest = rest[(1 + value.Length)..];
    }

    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> rest)
    {
        var value = rest.Slice(1, rest[0]);
        rest = rest[(1 + value.Length)..];
        return value;
    }

    /// <summary>A digit that was sent for null goes back as CME would send it.</summary>
    private static TCode Echoed<TCode>(TCode code)
        where TCode : struct, Enum => Unsafe.BitCast<TCode, byte>(code) == '0' ? default : code;

    private Rejection? CheckRoot() =>
        Id > long.MaxValue
            ? Rejection.OutOfRange(
                Tags.PartyDetailsListReqID,
                "PartyDetailsListReqID (1505) is null or over 2^63-1. Send an ID to register, or 0 for on demand.")
        : _request.ListUpdateAction != ListUpdateAction.Add
            ? Rejection.Unsupported(
                Tags.ListUpdateAction,
                "ListUpdateAction (1324) must be 'A'. Party details cannot be changed or deleted.")
        : Rejection.OfText(_request.Memo.Bytes, "Memo", Tags.Memo, isRequired: false)
            ?? Rejection.OfText(_request.AvgPxGroupID.Bytes, "AvgPxGroupID", Tags.AvgPxGroupID, isRequired: false);

    private Rejection? ReadGroups(in SbeMessage message)
    {
        _parties.Clear();
        var account = default(ShortText);
        foreach (var party in message.Group<PartyDetail>())
        {
            if ((Rejection.OfText(party.PartyDetailID.Bytes, "PartyDetailID", Tags.PartyDetailID) ?? CheckRole(party))
                is { } rejection)
            {
                return rejection;
            }

            account = party.PartyDetailRole == PartyRole.CustomerAccount ? new(party.PartyDetailID.Bytes) : account;
            _parties.Add(party);
        }

        _publications.Clear();
        foreach (var publication in message.Group<TradePublication>())
        {
            _publications.Add(publication);
        }

        Terms = new PartyTerms(
            account,
            _request.SelfMatchPreventionID.Value.GetValueOrDefault(),
            _request.SelfMatchPreventionInstruction == SelfMatchInstruction.CancelNewest);
        return _parties.Count > 0 ? null : Rejection.Missing(
            Tags.NoPartyDetails, "NoPartyDetails (1671) is 0. Name the executing firm, the account and the operator.");
    }

    private Rejection? CheckRole(in PartyDetail party)
    {
        foreach (var earlier in _parties)
        {
            if (earlier.PartyDetailRole == party.PartyDetailRole)
            {
                return new Rejection(
                    BusinessRejectReason.DuplicateEntry,
                    Tags.PartyDetailRole,
                    $"PartyDetailRole (1693) {(ushort)party.PartyDetailRole} comes twice. Send each role once.");
            }
        }

        return null;
    }
}
