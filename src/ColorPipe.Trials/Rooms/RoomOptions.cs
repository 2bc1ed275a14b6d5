namespace ColorPipe.Trials;

/// <summary>How a test shows its two pictures.</summary>
public enum ViewingMethod
{
    /// <summary>One after the other, as in DSPDS.</summary>
    Sequential,

    /// <summary>Side by side, as in DS3PDS.</summary>
    SplitScreen,
}

/// <summary>The raster, method and seating of a viewing room.</summary>
public sealed record RoomOptions
{
    /// <summary>The picture's pixels, across and down.</summary>
    public (int Width, int Height) Raster { get; init; } = (1920, 1080);

    /// <summary>The method that the recommended distance is for.</summary>
    public ViewingMethod Method { get; init; }

    /// <summary>The distance of each row from the screen, in picture heights.</summary>
    public IReadOnlyList<double> Rows { get; init; } = [1, 1.5, 2, 2.5, 3];

    /// <summary>From the centre of one seat to the next, in the screen's unit. Null is 0.55 m.</summary>
    public double? SeatWidth { get; init; }

    /// <summary>The seats that a row has, where the room sets a limit.</summary>
    public int? SeatsPerRow { get; init; }
}
