using QuoteCert.Certification.Api;
using static QuoteCert.Certification.Reports.Markup;

namespace QuoteCert.Certification.Reports;

/// <summary>Draws the quotes resting against time, with a numbered mark for each event.</summary>
internal sealed class TimelineChart
{
    private const int Width = 960;
    private const int Height = 260;
    private const int Left = 56;
    private const int Right = Width - 16;
    private const int Top = 62;
    private const int Bottom = Height - 40;

    // Marks take turns among rows, so that those close in time do not cover each other.
    private const int MarkRows = 3;
    private const int MarkSpacing = 18;

    private const string Ink = "var(--link, #2b6cb0)";
    private const string Alarm = "var(--bad, #c53030)";
    private const string Paper = "var(--page, Canvas)";

    private static readonly int[] RoundDigits = [1, 2, 5];

    private readonly Timeline _timeline;
    private readonly long _durationMs;
    private readonly int _mostQuotes;

    private TimelineChart(Timeline timeline)
    {
        _timeline = timeline;
        _durationMs = Math.Max(1_000, timeline.DurationMs);
        _mostQuotes = timeline.Resting.Select(sample => sample.Quotes).Append(1).Max();
    }

    public static Markup Draw(Timeline timeline) => new TimelineChart(timeline).Draw();

    /// <summary>Multiples of 1, 2 or 5 times a power of ten, from zero.</summary>
    private static IEnumerable<long> Ticks(long most, int atMost)
    {
        var step = Enumerable.Range(0, 12)
            .SelectMany(power => RoundDigits.Select(digit => digit * (long)Math.Pow(10, power)))
            .First(step => most / step <= atMost);
        return Enumerable.Range(0, (int)(most / step) + 1).Select(index => index * step);
    }

    private Markup Draw() => Html($"""
        <svg viewBox="0 0 {Width} {Height}" width="100%" role="img" fill="currentColor" font-size="11"
        aria-label="Quotes resting over {_durationMs / 1000.0:0.0} seconds, with {_timeline.Events.Count} events">
        {Ticks(_mostQuotes, atMost: 5).Select(GridLine)}
        {Ticks(_durationMs, atMost: 12).Select(TimeLabel)}
        <text x="{(Left + Right) / 2}" y="{Height - 4}" text-anchor="middle">Seconds</text>
        <text transform="translate(12 {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">Quotes resting</text>
        <path d="{Steps()}V{Bottom}Z" fill="{Ink}" fill-opacity=".15"/>
        <path d="{Steps()}" fill="none" stroke="{Ink}" stroke-width="1.5"/>
        {_timeline.Events.Select(Mark)}
        </svg>
        """);

    private Markup GridLine(long quotes) => Html($"""
        <path d="M{Left} {Y(quotes)}H{Right}" stroke="currentColor" stroke-opacity=".15"/>
        <text x="{Left - 6}" y="{Y(quotes) + 4}" text-anchor="end">{quotes:N0}</text>
        """);

    private Markup TimeLabel(long ms) =>
        Html($"""<text x="{X(ms)}" y="{Bottom + 16}" text-anchor="middle">{ms / 1000.0}</text>""");

    private Markup Steps()
    {
        var steps = _timeline.Resting.Select(sample => Html($"H{X(sample.AtMs)}V{Y(sample.Quotes)}"));
        return Html($"M{Left} {Bottom}{steps}H{X(_timeline.DurationMs)}");
    }

    /// <summary>
    /// A finding is square and the venue's doing round, so that colour is not all that tells them apart.
    /// </summary>
    private Markup Mark(TimelineEvent happened, int index)
    {
        var (x, y) = (X(happened.AtMs), 10 + (index % MarkRows * MarkSpacing));
        var (colour, radius) = happened.Finding is null ? ("currentColor", 8) : (Alarm, 0);
        return Html($"""
            <g><title>{happened.Text}</title>
            <path d="M{x} {y}V{Bottom}" stroke="{colour}" stroke-opacity=".45" stroke-dasharray="2 3"/>
            <rect x="{x - 8:0.#}" y="{y - 8}" width="16" height="16" rx="{radius}" fill="{Paper}" stroke="{colour}"/>
            <text x="{x}" y="{y + 3.5}" text-anchor="middle" font-size="10" fill="{colour}">{index + 1}</text></g>
            """);
    }

    private double X(long ms) => Math.Round(Left + ((Right - Left) * (double)ms / _durationMs), 1);

    private double Y(long quotes) => Math.Round(Bottom - ((Bottom - Top) * (double)quotes / _mostQuotes));
}
