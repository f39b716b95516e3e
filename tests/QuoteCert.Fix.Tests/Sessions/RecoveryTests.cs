using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Tests;

/// <summary>The limits of gap recovery, on a session with no socket.</summary>
public sealed class RecoveryTests : IFixApplication
{
    private static readonly FixTime Now = new(new(2024, 1, 8, 14, 30, 0, DateTimeKind.Utc), TimeSpan.Zero);
    private static readonly PlainDialect Dialect = new(FixDefinitions.Fix42, "VENUE") { MaxFrameLength = 1 << 20 };

    private readonly MemoryStore _store = new();
    private readonly List<FixSessionEvent> _events = [];
    private readonly FixSession _session;
    private readonly Link _link;

    public RecoveryTests()
    {
        _session = new FixSession(Dialect, new Counterparty("MM1"), _store, this);
        _link = new Link(_session);
        Receive(1, "35=A|98=0|108=30");
    }

    [Theory]
    [InlineData(2_600, 1, 2_500)]
    [InlineData(10, 500_000, 8)]
    public void WhatDoesNotFitBehindAGapIsAskedForAgain(int sent, int size, int held)
    {
        for (var number = 3; number < 3 + sent; number++)
        {
            Receive(number, $"35=0|112={new string('x', size)}");
        }

        Receive(2, "35=0");

        Assert.Equal(1 + held, _events.OfType<FixSessionEvent.HeartbeatReceived>().Count());
        Assert.Equal(["35=2|34=2|7=2|16=0", $"35=2|34=3|7={3 + held}|16=0"], _link.Written[1..]);
    }

    [Fact]
    public void AResendWaitsForRoomAndGapFillsWhatTheStoreHasLost()
    {
        for (var count = 0; count < 3; count++)
        {
            _session.Begin(MsgType.QuoteAck, Now).Add(Tag.QuoteID, count);
            _session.Send();
        }

        _store.Lose(3);
        _link.Written.Clear();
        _link.IsFull = true;
        Receive(2, "35=2|7=2|16=0");
        Assert.Empty(_link.Written);

        _link.IsFull = false;
        _session.Poll(Now);
        Assert.Equal(["35=b|34=2|43=Y|117=0", "35=4|34=3|43=Y|36=4|123=Y", "35=b|34=4|43=Y|117=2"], _link.Written);
        Assert.Equal(new FixSessionEvent.Resent(2, 4, Lost: 1, Paused: false), _events[^1]);
    }

    string? IFixApplication.Admit(IFixLink link) => null;

    void IFixApplication.OnProcessing(in FixMessage message, long? number)
    {
    }

    FixFault? IFixApplication.OnMessage(in FixMessage message) => null;

    void IFixApplication.OnEvent(FixSessionEvent happened) => _events.Add(happened);

    private void Receive(int number, string fields) =>
        _link.Receive(FixText.Frame(fields.Insert(4, $"|34={number}|49=MM1|56=VENUE|52=20240108-14:30:00")), Now);

    private sealed class Link(FixSession session) : QuietConnection(Dialect, session)
    {
        public List<string> Written { get; } = [];

        public bool IsFull { get; set; }

        public override bool HasRoom => !IsFull;

        public override void Write(ReadOnlySpan<byte> message, bool stored) =>
            Written.Add(FixText.Without(FixText.Unframe(message), 49, 52, 56, 122));

        protected override void OnClosing(string reason) => Assert.Fail(reason);
    }
}
