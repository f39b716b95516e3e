using System.Text.Json;
using QuoteCert.Certification.Api;
using QuoteCert.ReferenceClient;
using QuoteCert.ReferenceClient.Certifying;
using QuoteCert.ReferenceClient.Fix;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;
using Answer = QuoteCert.Certification.Api.Answer;

namespace QuoteCert.Suite.Tests;

/// <summary>A person at a quoting system: they send what they like, and answer as they like.</summary>
internal sealed class Tester(SuiteRig rig, Link link) : IAsyncDisposable
{
    private const string DictionaryRoute = "/api/dictionaries/ilink2.xml";

    private readonly List<Received> _read = [];

    public Link Link => link;

    /// <param name="dictionary">Alters the dictionary that the venue serves.</param>
    public static async Task<Tester> CreateAsync(
        SuiteRig rig, ClientOptions? options = null, Func<string, string>? dictionary = null)
    {
        options ??= rig.Options;
        using var api = new VenueApi(options);
        var link = dictionary is null
            ? await Quoter.CreateLinkAsync(options, api, rig.Cancellation)
            : new FixLink(options, dictionary(await api.GetTextAsync(DictionaryRoute, rig.Cancellation)));
        return new Tester(rig, link);
    }

    /// <summary>Starts the test and logs on.</summary>
    public static async Task<Tester> BeginAsync(SuiteRig rig, string test)
    {
        await rig.Suite.StartTestsAsync(rig.RunId, [test]);
        var tester = await CreateAsync(rig);
        await tester.LogonAsync();
        return tester;
    }

    public async Task LogonAsync()
    {
        await link.LogonAsync(new Logon(), rig.Cancellation);
        await link.CatchUpAsync(rig.Cancellation);
    }

    /// <summary>A quote on instruments of one group, so many ticks either side of their reference prices.</summary>
    public MassQuote Quote(int[] securityIds, int size = 200, int ticks = 3)
    {
        var instruments = securityIds.Select(id => rig.Venue.Market.FindInstrument(id)!).ToList();
        var entries = instruments.Select(option => new QuoteEntry(
            new Contract(option.SecurityId, option.Description),
            new QuoteSide(option.Ticks.Step(option.ReferencePrice, -ticks).ToDecimal(), size),
            new QuoteSide(option.Ticks.Step(option.ReferencePrice, ticks).ToDecimal(), size)));
        return new MassQuote(instruments[0].Group.Code, [.. entries]);
    }

    /// <summary>Returns once the venue has answered it.</summary>
    public Task<Received> SendAsync(MassQuote quote) => ReplyAsync(link.Send(quote));

    /// <inheritdoc cref="SendAsync(MassQuote)"/>
    public Task<Received> SendAsync(QuoteCancel cancel) => ReplyAsync(link.Send(cancel));

    public async Task<Received> ReadAsync(Func<Received, bool> matches)
    {
        while (!_read.Any(matches))
        {
            if (await link.Reports.ReadAsync(rig.Cancellation) is Received message)
            {
                _read.Add(message);
            }
        }

        return _read.First(matches);
    }

    public Task<CurrentStep> StepAsync() => rig.Suite.PeekStepAsync(rig.RunId);

    /// <summary>The true answers to the open confirmation.</summary>
    public async Task<Dictionary<string, string>> EvidenceAsync()
    {
        var step = await StepAsync();
        Assert.True(step.Kind == StepKind.Confirm, step.Text);
        Dictionary<string, string> values = [];
        foreach (var question in step.Ask ?? [])
        {
            var message = await ReadAsync(message => message.Id.SeqNum == question.SeqNum);
            values[question.Name] = message[question.Tag]!;
        }

        return values;
    }

    public async Task<CurrentStep> ConfirmAsync(Dictionary<string, string>? values = null) =>
        await rig.Suite.AnswerAsync(rig.RunId, new Answer(Processed: true, values ?? await EvidenceAsync()));

    /// <summary>Does as so many steps say, or as all do. They may ask for quotes, cancels and answers.</summary>
    public async Task FollowAsync(int steps = int.MaxValue)
    {
        for (; steps > 0 && await StepAsync() is { Kind: not StepKind.Done } step; steps--)
        {
            if (step.Action is not { } action)
            {
                await ConfirmAsync();
                continue;
            }

            var asked = JsonSerializer.Deserialize<StepAction>(
                JsonSerializer.Serialize(action, ApiJson.Options), JsonSerializerOptions.Web)!;
            link.Send(action.Type == ActionType.MassQuote ? asked.ToQuote() : asked.ToCancel());
            await rig.Suite.WaitPastAsync(rig.RunId, step, rig.Cancellation);
        }
    }

    public ValueTask DisposeAsync() => link.DisposeAsync();

    private Task<Received> ReplyAsync(uint? quoteId) =>
        ReadAsync(message => message is Rejection || message[117] == $"{quoteId}");
}
