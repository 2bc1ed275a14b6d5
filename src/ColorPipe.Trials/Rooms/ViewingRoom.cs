using ColorPipe.Media;

namespace ColorPipe.Trials;

/// <summary>How much of the screen a viewer takes in under one angle.</summary>
/// <param name="Width">The width on the screen, at most the screen's own: what a sequential test can use.</param>
/// <param name="ObjectWidth">The widest object whose two copies on a split screen both fit: 0 to half the screen.</param>
/// <param name="IsFullScreen">True where the angle covers the whole width.</param>
public readonly record struct ViewedWidth(double Width, double ObjectWidth, bool IsFullScreen);

/// <summary>What is seen from one row of seats. Lengths are in the screen's unit.</summary>
/// <param name="Heights">The distance from the screen, in picture heights.</param>
/// <param name="Distance">The same as a length.</param>
/// <param name="Comfortable">Within 20°, where the eyes alone move.</param>
/// <param name="Strained">Within 60°, where the head must turn.</param>
/// <param name="CyclesPerDegree">The frequency of the raster's finest detail, a cycle in two lines.</param>
/// <param name="Sensitivity">The Mannos–Sakrison contrast sensitivity at that frequency; it peaks at 0.98.</param>
/// <param name="Seats">The seats that see the centre of the screen from less than 30° off its axis.</param>
public sealed record RoomRow(
    double Heights, double Distance, ViewedWidth Comfortable, ViewedWidth Strained, double CyclesPerDegree, double Sensitivity,
    int Seats);

/// <summary>The geometry of a viewing test, after Baroncini, Scuro and Scarano.</summary>
public sealed class ViewingRoom
{
    private const double ComfortableDegrees = 20;
    private const double StrainedDegrees = 60;
    private const double OffAxisDegrees = 30;
    private const double UsualSeatMetres = 0.55;

    // The MPEG D-Cinema procedures seat no one nearer, and rows are planned in steps of half a height.
    private const double NearestHeights = 1.5;
    private const double RowStep = 0.5;

    /// <summary>Works out each row and the recommended distance.</summary>
    /// <exception cref="ColorPipeException">A size, distance or count is out of range.</exception>
    public ViewingRoom(ScreenSize screen, RoomOptions? options = null)
    {
        Screen = screen;
        Options = options ?? new();
        SeatWidth = Options.SeatWidth ?? RoomLength.Convert(UsualSeatMetres, LengthUnit.Metres, screen.Unit);
        Check();
        Rows = [.. Options.Rows.Select(At)];
        (var heights, Reason) = Recommend();
        Recommended = At(heights);
        Warnings = [.. Doubts()];
    }

    /// <summary>The picture's size.</summary>
    public ScreenSize Screen { get; }

    /// <summary>The raster, method and seating.</summary>
    public RoomOptions Options { get; }

    /// <summary>The seat width that was used, in the screen's unit.</summary>
    public double SeatWidth { get; }

    /// <summary>The rows asked for.</summary>
    public IReadOnlyList<RoomRow> Rows { get; }

    /// <summary>The best row for the method, in steps of half a picture height.</summary>
    public RoomRow Recommended { get; }

    /// <summary>Why that row is recommended.</summary>
    public string Reason { get; }

    /// <summary>What limits a test in this room.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What is seen from a distance in picture heights.</summary>
    public RoomRow At(double heights)
    {
        var distance = heights * Screen.Height;
        var cycles = CyclesAtOneHeight * heights;
        var seats = Math.Ceiling(2 * distance * Tan(OffAxisDegrees) / SeatWidth);
        return new(
            heights, distance, Within(ComfortableDegrees, distance), Within(StrainedDegrees, distance), cycles,
            EyeFilter.Sensitivity(cycles), (int)Math.Min(seats, Options.SeatsPerRow ?? int.MaxValue));
    }

    private double CyclesAtOneHeight => Math.PI / 360 * Options.Raster.Height;

    private static double Tan(double degrees) => Math.Tan(double.DegreesToRadians(degrees));

    private ViewedWidth Within(double degrees, double distance)
    {
        var width = Math.Min(2 * distance * Tan(degrees / 2), Screen.Width);
        return new(width, Math.Max(width - Screen.Width / 2, 0), width == Screen.Width);
    }

    private (double Heights, string Reason) Recommend()
    {
        var aspect = Screen.Width / Screen.Height;
        var forMethod = Options.Method == ViewingMethod.Sequential
            ? (RowStep * Math.Round(aspect / (2 * Tan(StrainedDegrees / 2)) / RowStep),
                "the row from which the screen's width comes closest to filling 60°")
            : (RowStep * (Math.Floor(aspect / (4 * Tan(ComfortableDegrees / 2)) / RowStep) + 1),
                "the nearest row from which both copies of an object fit within 20°");
        (double Heights, string Reason)[] limits =
        [
            forMethod,
            (NearestHeights, "the nearest row that a formal test uses"),
            (RowStep * Math.Ceiling(EyeFilter.PeakCyclesPerDegree / CyclesAtOneHeight / RowStep),
                "any nearer, the raster's lines are coarser than the detail that the eye sees best"),
        ];
        return limits.MaxBy(limit => limit.Heights);
    }

    private IEnumerable<string> Doubts()
    {
        var shape = Screen.Width / Screen.Height;
        var raster = (double)Options.Raster.Width / Options.Raster.Height;
        if (Math.Abs(shape / raster - 1) > 0.05)
        {
            yield return FormattableString.Invariant($"the screen is {shape:0.00}:1 and the raster {raster:0.00}:1; ")
                + "the figures take the raster to fill the screen, so give the size of the picture where it does not.";
        }

        if (Recommended.Sensitivity < 0.5)
        {
            yield return FormattableString.Invariant(
                $"at {Recommended.Heights} H the eye's sensitivity to the finest detail is only {Recommended.Sensitivity:0.00}, ")
                + "so fine defects may be missed" + (Options.Method == ViewingMethod.SplitScreen
                    ? "; a sequential test can seat viewers nearer." : ".");
        }
    }

    private void Check()
    {
        double Metres(double length) => RoomLength.Convert(length, Screen.Unit, LengthUnit.Metres);
        var fault = this switch
        {
            _ when Metres(Screen.Width) is not (>= 0.01 and <= 200) || Metres(Screen.Height) is not (>= 0.01 and <= 200) =>
                "each side of the screen must be from 1 cm to 200 m; check its unit.",
            _ when Options.Raster.Width is < 16 or > 65536 || Options.Raster.Height is < 16 or > 65536 =>
                "each side of the raster must be from 16 to 65536 pixels.",
            _ when Options.Rows.Count is 0 or > 200 || Options.Rows.Any(heights => heights is not (>= 0.1 and <= 100)) =>
                "give 1 to 200 rows, each from 0.1 to 100 picture heights from the screen.",
            _ when Metres(SeatWidth) is not (>= 0.2 and <= 5) => "a seat must be from 20 cm to 5 m wide; check its unit.",
            _ when Options.SeatsPerRow < 1 => "a row must have at least one seat.",
            _ => null,
        };
        if (fault is not null)
            throw new ColorPipeException(fault);
    }
}
