using System.Runtime.CompilerServices;
using System.Text;

namespace ColorPipe.Reports;

/// <summary>HTML or SVG. It is made from an interpolated string whose holes are escaped, so users' text stays text.</summary>
internal sealed class Markup
{
    private readonly string _source;

    private Markup(string source) => _source = source;

    public static Markup Empty { get; } = new("");

    public static Markup Of(Builder markup) => new(markup.Source.ToString());

    public static Markup Join(IEnumerable<Markup> parts) => new(string.Join('\n', parts));

    /// <summary>Markup that holds nothing of the user's, such as a style sheet.</summary>
    public static Markup Trusted(string source) => new(source);

    public override string ToString() => _source;

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        public StringBuilder Source { get; } = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string literal) => Source.Append(literal);

        public void AppendFormatted(Markup markup) => Source.Append(markup._source);

        public void AppendFormatted(IEnumerable<Markup> parts) => Source.AppendJoin('\n', parts);

        public void AppendFormatted(double value, string format = "0.#") =>
            Source.Append(value.ToString(format, CultureInfo.InvariantCulture));

        public void AppendFormatted(string? text) => Source.Append(System.Net.WebUtility.HtmlEncode(Words.Plain(text ?? "")));
    }
}
