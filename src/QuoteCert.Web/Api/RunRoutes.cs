using System.Text.Json;
using Microsoft.Extensions.Hosting;
using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Reports;
using QuoteCert.Web.Services;

namespace QuoteCert.Web.Api;

internal static class RunRoutes
{
    private const int MaxRunsListed = 1_000;

    public static void MapRuns(this IEndpointRouteBuilder api)
    {
        var runs = api.MapGroup("/runs").WithTags("Certification");
        runs.MapPost("", (Certifier suite, RunRequest request) => suite.CreateRunAsync(request))
            .WithSummary("Start a run with the interview's answers");
        runs.MapGet(
                "",
                (Certifier suite, int skip = 0, int take = 100) =>
                    suite.ListRunsAsync(Paging.Skip(skip), Paging.Take(take, MaxRunsListed)))
            .WithSummary("List the runs, newest first");

        var run = runs.MapGroup("/{id}");
        run.MapGet(
                "",
                (Certifier suite, string id, bool messages = false) =>
                    messages ? suite.GetRunAsync(id) : Brief(suite.GetRunAsync(id)))
            .WithSummary("Show a run's tests and steps");
        run.MapPut("/lock", (Certifier suite, string id, ContractLock body) =>
                Brief(suite.LockAsync(id, body.SecurityId)))
            .WithSummary("Select a contract, and keep its group for this run");
        run.MapDelete("/lock", (Certifier suite, string id) => Brief(suite.UnlockAsync(id)))
            .WithSummary("Free the contract's group");
        run.MapPost("/close", (Certifier suite, string id, PostCertification body) =>
                Brief(suite.CloseRunAsync(id, body)))
            .WithSummary("Post-certification: close the run and issue its report");

        run.MapTests();
        run.MapClient();
        run.MapReports<Certifier, RunView>(
            (suite, id) => suite.GetRunAsync(id), Report.Html, Report.Json, Report.JUnit);
    }

    private static void MapTests(this RouteGroupBuilder run)
    {
        run.MapPost(
                "/tests/{test}/start",
                (Certifier suite, string id, string test, TestStart? body) =>
                    suite.StartTestsAsync(id, [test], body?.SecurityId))
            .WithSummary("Start a test, and return its first step once the venue is ready");
        run.MapPost("/start", (Certifier suite, string id, TestsStart body) =>
                suite.StartTestsAsync(id, Named(body.Tests), body.SecurityId))
            .WithSummary("Start several tests, to follow one another");
        run.MapPost("/stop", (Certifier suite, string id) => Brief(suite.StopTestsAsync(id)))
            .WithSummary("Interrupt the running test, and drop any that were to follow");
        run.MapGet("/step", StepAsync)
            .WithSummary("Show the current step, or wait up to 25 seconds for a later one");
        run.MapPost("/answer", (Certifier suite, string id, Reply reply) => suite.AnswerAsync(id, reply.ToAnswer()))
            .WithSummary("Answer the open confirmation, and return the next step");
    }

    private static void MapClient(this RouteGroupBuilder run)
    {
        run.MapGet("/connection", async (Certifier suite, ClientService service, string id) =>
            {
                var view = await suite.GetRunAsync(id);
                return service.ConnectionOf(view.Session, view.Protocol);
            })
            .WithSummary("Show where and as whom the run's client logs on");
        run.MapPost(
                "/reference-client",
                (ReferenceClientService service, string id, ReferenceClientStart body) =>
                    service.TakeTestsAsync(id, Named(body.Tests), body.SecurityId, body.Fault))
            .WithSummary("Start tests, and have the reference client take them");
        run.MapGet("/reference-client", async (Certifier suite, ReferenceClientService service, string id) =>
                service.StateOf((await suite.GetRunAsync(id)).Id))
            .WithSummary("Show whether the reference client is running");
    }

    /// <summary>A long poll ends at once when the server stops.</summary>
    private static async Task<CurrentStep> StepAsync(
        Certifier suite, IHostApplicationLifetime server, string id, int? after, long? since, CancellationToken aborted)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(aborted, server.ApplicationStopping);
        try
        {
            return await suite.NextStepAsync(id, new StepCursor(after, since), either.Token);
        }
        catch (OperationCanceledException) when (!aborted.IsCancellationRequested)
        {
            throw new ConflictException("The venue is stopping.");
        }
    }

    private static IReadOnlyList<string> Named(IReadOnlyList<string> tests) =>
        tests.Count > 0 ? tests : throw new UserException("No test was named. The run lists their IDs.");

    private static async Task<RunView> Brief(Task<RunView> run) => (await run).WithoutMessages();

    internal sealed record ContractLock(int SecurityId);

    internal sealed record TestStart(int? SecurityId = null);

    internal sealed record TestsStart(IReadOnlyList<string> Tests, int? SecurityId = null);

    internal sealed record ReferenceClientStart(
        IReadOnlyList<string> Tests, int? SecurityId = null, string? Fault = null);

    /// <param name="Values">Each may be a string or a number, as the client's parser gave it.</param>
    internal sealed record Reply(bool Processed, IReadOnlyDictionary<string, JsonElement>? Values = null)
    {
        public Answer ToAnswer() => new(Processed, Values?.ToDictionary(value => value.Key, Text));

        private static string Text(KeyValuePair<string, JsonElement> value) => value.Value.ValueKind switch
        {
            JsonValueKind.String or JsonValueKind.Number or JsonValueKind.Null => value.Value.ToString(),
            _ => throw new UserException($"The field 'values.{value.Key}' must be a string or a number."),
        };
    }
}
