namespace QuoteCert.Certification.Suite.Steps;

/// <summary>What is known of the client, carried from each test of a series to the next.</summary>
internal sealed class ClientProfile
{
    /// <summary>How long a client that is still starting has to connect. Null if it is not starting.</summary>
    public TimeSpan? StartUp { get; set; }

    /// <summary>A program reads the steps, so it could do exactly what their actions say.</summary>
    public bool IsAdapter { get; set; }

    /// <summary>An earlier test has run, whose messages may still be in flight.</summary>
    public bool HasTakenTest { get; set; }

    /// <summary>Whether it answers the probe between two tests. Null until one has been sent.</summary>
    public bool? AnswersProbes { get; set; }
}
