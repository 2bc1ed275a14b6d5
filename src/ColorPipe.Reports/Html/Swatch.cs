namespace ColorPipe.Reports;

/// <summary>Two colours side by side, such as wanted and measured, as they look against a white.</summary>
internal sealed record Swatch(string Label, Xyz Left, Xyz Right, Xyz White, string Note = "")
{
    public Markup Chip =>
        Markup.Of($"<span class='chip'><i style='background:{Hex(Left)}'></i><i style='background:{Hex(Right)}'></i></span>");

    private string Hex(Xyz colour)
    {
        var (red, green, blue) = new SrgbPreview(White).Show(colour);
        return $"#{Code(red):x2}{Code(green):x2}{Code(blue):x2}";
    }

    private static int Code(double value) => (int)Math.Round(255 * value);
}
