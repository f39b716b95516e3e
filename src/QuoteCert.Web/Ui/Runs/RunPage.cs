using Microsoft.AspNetCore.Components;
using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Web.Ui.Parts;

namespace QuoteCert.Web.Ui.Runs;

/// <summary>One of a run's four tabs. Its address names the run, so a reload comes back to the same place.</summary>
public abstract class RunPage : LiveComponent
{
    [Parameter]
    public string? Id { get; set; }

    [Inject]
    protected Certifier Suite { get; set; } = null!;

    [Inject]
    protected NavigationManager Navigation { get; set; } = null!;

    protected RunView? Run { get; private set; }

    protected CurrentStep? Step { get; private set; }

    protected bool IsTesting => Step is { Kind: not StepKind.Done };

    protected override TimeSpan Interval => TimeSpan.FromMilliseconds(IsTesting ? 250 : 500);

    protected override async Task SampleAsync()
    {
        Run = Run?.Id == Id ? Run : null;
        if (Id is { } id)
        {
            (Step, Run) = (await Suite.PeekStepAsync(id), await Suite.GetRunAsync(id));
        }
    }
}
