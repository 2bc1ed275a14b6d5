namespace ColorPipe.Trials;

/// <summary>The size of the picture on the screen.</summary>
/// <param name="Width">The width, in <paramref name="Unit"/>.</param>
/// <param name="Height">The height, H.</param>
/// <param name="Unit">The unit of these two, and of every length worked out from them.</param>
public readonly record struct ScreenSize(double Width, double Height, LengthUnit Unit)
{
    /// <summary>Reads "24x13ft", "7.3 x 4 m" or "16ft3in x 13ft". Inches become feet; cm and mm become metres.</summary>
    /// <exception cref="ColorPipeException">The text is not two lengths with a unit.</exception>
    public static ScreenSize Parse(string text) =>
        text.Split('x', 'X', '×') is [var first, var second]
        && RoomLength.Parse(first, second) is { } width && RoomLength.Parse(second, first) is { } height
            ? new(RoomLength.Convert(width.Length, width.Unit, height.Unit), height.Length, height.Unit)
            : throw new ColorPipeException(
                $"{Table.Quote(text)} is not a screen size; give width, height and unit, as in 24x13ft or 7.3x4m.");

    /// <summary>Reads a length such as "6m", "22in" or "1.5H" into this screen's unit.</summary>
    /// <param name="text">The length.</param>
    /// <param name="bareIsHeights">Takes a number without a unit for picture heights, where it would be refused.</param>
    /// <exception cref="ColorPipeException">The text is not a length.</exception>
    public double ParseLength(string text, bool bareIsHeights = false)
    {
        if (RoomLength.Parse(text) is { } length)
            return RoomLength.Convert(length.Length, length.Unit, Unit);
        var heights = text.AsSpan().Trim();
        if ((heights is [.., 'H' or 'h'] || bareIsHeights) && DecimalMarks.TryParse(heights.TrimEnd("Hh "), out var count))
            return count * Height;
        throw new ColorPipeException($"{Table.Quote(text)} is not a length; give its unit, as in 6m, 55cm, 20ft, 22in or 1.5H.");
    }
}
