using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace QuoteCert.Certification.Reports;

/// <summary>HTML in which every interpolated value is encoded, unless it is markup itself.</summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder _html = new(literalLength + (16 * formattedCount));

    public static Markup Empty => new(0, 0);

    public static Markup Html(Markup markup) => markup;

    /// <summary>For text that ships with the program, such as the style sheet.</summary>
    public static Markup Trusted(string html)
    {
        var markup = Empty;
        markup.AppendLiteral(html);
        return markup;
    }

    public void AppendLiteral(string html) => _html.Append(html);

    public void AppendFormatted<T>(T value, string? format = null)
    {
        switch (value)
        {
            case Markup markup:
                _html.Append(markup._html);
                break;
            case IEnumerable<Markup> parts:
                foreach (var part in parts)
                {
                    _html.Append(part._html);
                }

                break;
            default:
                var text = (value as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? value?.ToString();
                _html.Append(WebUtility.HtmlEncode(Printable.Of(text ?? "")));
                break;
        }
    }

    public override string ToString() => _html.ToString();
}
