namespace ColorPipe.Media;

/// <summary>A run of frame numbers, with both ends included.</summary>
/// <param name="First">The first number.</param>
/// <param name="Last">The last number.</param>
public readonly record struct FrameRange(int First, int Last)
{
    /// <summary>As people write it: "1001-1048", or "1001" for one frame.</summary>
    public override string ToString() => First == Last ? $"{First}" : $"{First}-{Last}";

    /// <summary>The runs of this range that rising <paramref name="numbers"/>, all within it, leave out.</summary>
    internal List<FrameRange> Without(ReadOnlySpan<int> numbers)
    {
        var gaps = new List<FrameRange>();
        long next = First;
        foreach (var number in numbers)
        {
            if (number > next)
                gaps.Add(new((int)next, number - 1));
            next = number + 1L;
        }

        if (next <= Last)
            gaps.Add(new((int)next, Last));
        return gaps;
    }
}
