using System.Security.Cryptography;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Drills;

/// <summary>One drill, from the wait for the client to the verdict. It belongs to the venue's thread.</summary>
internal sealed class Drill
{
    private const string InterruptedReason = "The drill was interrupted.";

    private readonly TestHarness _harness;
    private readonly DrillView _header;
    private readonly IReadOnlyList<DrillTest> _tests;
    private readonly DrillLog _log;
    private readonly DrillContext _context;
    private DrillView? _ended;

    public Drill(TestHarness harness, VenueParticipant participant, DrillRequest request)
    {
        _harness = harness;
        _header = new DrillView
        {
            Id = RandomNumberGenerator.GetHexString(12, lowercase: true),
            Session = participant.Name,
            Protocol = request.Protocol,
            Seed = request.Seed ?? Random.Shared.Next(),
            TimeoutSeconds = request.TimeoutSeconds,
            GraceMs = request.GraceMs,
            Allow = request.Allow,
            FailOn = request.FailOn,
            CreatedAt = harness.Exchange.Now.ToDateTimeOffset(),
        };
        _tests = DrillCatalog.Chosen(request);
        _log = new DrillLog(harness.Exchange, request, _tests);
        Job = harness.Claim(_header.Id, participant);
        _context = new DrillContext(Job, request, _log);
        Job.MayChange(Setting.Shared(harness.Exchange.Market, _context.Quoter, _context.Quoter.QuotableGroups));
        Job.Start(RunAsync);
    }

    public Job Job { get; }

    public DrillView View => _ended ?? _log.FillIn(_header);

    /// <summary>What a stored drill reads as, if it was still running when the venue stopped.</summary>
    public static DrillView CutShort(DrillView drill) => drill with
    {
        EndedAt = drill.Tests.Max(test => test.StartedAt),
        Tests =
        [
            .. drill.Tests.Select(test => test.Status == Status.Pending ? Transcript.CutShort(test)
                : test.Status == Status.NotTested ? test with { Reason = test.Reason ?? InterruptedReason }
                : test),
        ],
    };

    private async Task RunAsync()
    {
        _context.Attach();
        _log.Habits.Transcript.Begin(attempt: 1);
        foreach (var (test, log) in _tests.Zip(_log.Tests))
        {
            log.Transcript.End(notRun: _log.Current.View.Interrupted ? InterruptedReason
                : _context.WhyNotRun ?? await RunAsync(test, log));
        }

        _context.Detach();

        // Habits are judged throughout the other tests, and so rest on the same checks and the same client.
        _log.Habits.Transcript.Amend(habits => habits with
        {
            StateGiven = _log.Tests[0].View.StateGiven,
            Checked = _log.Tests[0].View.Checked,
            ReferenceClient = _log.Tests[0].View.ReferenceClient,
        });
        _context.QuoteChecks.AdviseGrace();
        _context.SessionChecks.WarnOfLateAnswers();
        _log.Habits.Transcript.End(
            notRun: _context.QuoteRate.Messages == 0 ? $"The client sent no {_context.Terms.MassQuote}." : null);
        _ended = View with { EndedAt = _harness.Exchange.Now.ToDateTimeOffset() };
        _ended = _ended with { SaveError = Save() };
    }

    /// <summary>Returns why the test could not be carried out, or null if it was.</summary>
    private async Task<string?> RunAsync(DrillTest test, TestLog log)
    {
        _log.Current = log;
        log.Transcript.Begin(attempt: 1);
        Save();
        var books = _context.Books =
            new BooksCheck(_context, log.Transcript, (id, found) => _log.Raise(log, FindingKind.Of(id), found));
        try
        {
            var seed = Seeds.Derive(_header.Seed, test.Test.Id);
            if (await _context.RunAsync(seed, () => RunOnceQuotingAsync(test, books)) is { } interruption)
            {
                log.Transcript.Fail($"Interrupted. {interruption}", interrupted: true);
            }

            return null;
        }
        catch (NotRunException notRun)
        {
            return notRun.Message;
        }
        finally
        {
            books.End();
            _context.Undo();
        }
    }

    private async Task RunOnceQuotingAsync(DrillTest test, BooksCheck books)
    {
        if (test != _tests[0])
        {
            await _context.AwaitQuotesAsync();
        }

        try
        {
            await test.Run(_context);
        }
        catch (NotRunException) when (test != _tests[0])
        {
            // It may have traded before it found that it could not go on.
            await CheckBooksAsync();
            throw;
        }

        await CheckBooksAsync();

        // Behind an open gap the client's answers are held, so it would be blamed for a round trip that cannot be made.
        Task CheckBooksAsync() =>
            _context.WhyNotRun is null ? books.ReconcileAsync(_log.IsLastTest) : Task.CompletedTask;
    }

    private string? Save()
    {
        var view = View;
        return _harness.Save(view.Id, "drill", database => database.SaveDrill(view));
    }
}
