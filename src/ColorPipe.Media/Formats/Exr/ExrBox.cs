namespace ColorPipe.Media;

/// <summary>A rectangle in OpenEXR's pixel space, where y runs down and the origin may lie anywhere.</summary>
internal readonly record struct ExrBox(int X, int Y, int Width, int Height)
{
    /// <summary>The first column past the box.</summary>
    public int Right => X + Width;

    /// <summary>The first row past the box.</summary>
    public int Bottom => Y + Height;

    /// <summary>What both cover, with a size of 0 where they do not meet.</summary>
    public ExrBox Overlap(ExrBox other)
    {
        var x = Math.Max(X, other.X);
        var y = Math.Max(Y, other.Y);
        var width = (long)Math.Min(Right, other.Right) - x;
        var height = (long)Math.Min(Bottom, other.Bottom) - y;
        return width > 0 && height > 0 ? new(x, y, (int)width, (int)height) : new(x, y, 0, 0);
    }
}
