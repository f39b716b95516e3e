using QuoteCert.Certification.Api;
using QuoteCert.Journal.Messages;

namespace QuoteCert.Certification.Harness;

/// <summary>Ends a test at the step that is running.</summary>
/// <param name="offender">The message at fault, if one was.</param>
internal sealed class StepFailedException(Finding finding, WireMessage? offender = null) : Exception(finding.ToString())
{
    public Finding Finding => finding;

    public WireMessage? Offender => offender;
}
