namespace ColorPipe;

/// <summary>
/// Counts the colour values that fall outside the domain of any step of a LUT, by following a sample of the pixels through it.
/// Several threads may add at once.
/// </summary>
internal sealed class ClipTally
{
    /// <summary>Enough to see a highlight of a hundredth of a per cent, in under a millisecond.</summary>
    private const int PixelsPerFrame = 1 << 14;

    /// <summary>A value this near to an end is that end, as single precision or six decimals wrote it.</summary>
    private const double Slack = 2e-6;

    private readonly IReadOnlyList<LutOperation> _steps;
    private readonly Domain?[] _domains;
    private readonly long[] _above, _below;
    private readonly bool _clipsCodes;
    private long _values;

    public ClipTally(Lut lut)
    {
        _steps = lut.Operations;
        var domains = _steps.Select(DomainOf).ToList();
        _domains = [.. domains[..(domains.FindLastIndex(domain => domain is not null) + 1)]];
        _above = new long[_domains.Length];
        _below = new long[_domains.Length];
        _clipsCodes = CanClipCodes();
    }

    /// <summary>The distance between sampled pixels. It shares no factor with the width, so it visits every column.</summary>
    public static int SpacingFor(int width, int height)
    {
        var spacing = Math.Max(1, width * height / PixelsPerFrame);
        while (System.Numerics.BigInteger.GreatestCommonDivisor(spacing, width) != 1)
            spacing++;
        return spacing;
    }

    /// <summary>Samples rows from pixel <paramref name="first"/>. Returns the first to sample in the rows that follow.</summary>
    public int Add(ReadOnlyFrameView rows, int first, int spacing)
    {
        var area = rows.Width * rows.Height;
        if (_domains.Length == 0 || !(rows.Format.IsFloat || _clipsCodes))
            return first;
        var pixel = first;
        for (; pixel < area; pixel += spacing)
            Follow(PixelAccess.Read(rows, pixel % rows.Width, pixel / rows.Width).Colour);
        Interlocked.Add(ref _values, 3L * ((pixel - first) / spacing));
        return pixel - area;
    }

    /// <summary>A sentence for each step that clipped.</summary>
    public IEnumerable<string> Notes()
    {
        for (var step = 0; step < _domains.Length; step++)
        {
            if (_above[step] + _below[step] == 0)
                continue;
            var shares = _below[step] == 0 ? $"{Share(_above[step])} of the colour values lay above"
                : _above[step] == 0 ? $"{Share(_below[step])} of the colour values lay below"
                : $"{Share(_above[step])} of the colour values lay above and {Share(_below[step])} below";
            var owner = step == 0 ? "the LUT's domain" : $"the domain of the LUT's step {step + 1}";
            var remedy = step == 0 && _above[step] > 0 ? "; scene-linear pictures need a LUT whose shaper reaches them" : "";
            yield return $"About {shares} {owner}, {_domains[step]}, and were clipped{remedy}.";
        }
    }

    /// <summary>A grade may push codes past white on purpose, so a CDL's clamp counts only for inputs outside 0 to 1.</summary>
    private static Domain? DomainOf(LutOperation step) => step switch
    {
        RangeOperation range => Domain.Between(range.Min, range.Max),
        CdlOperation { Clamps: true, Reverse: true } => Domain.Unit,
        CdlOperation { Clamps: true, Slope.Min: > 0 } cdl => new Domain(
            EachChannel(channel => Math.Min(0, -cdl.Offset[channel] / cdl.Slope[channel])),
            EachChannel(channel => Math.Max(1, (1 - cdl.Offset[channel]) / cdl.Slope[channel]))),
        _ => step.Reach,
    };

    private static Rgb EachChannel(Func<int, double> value) => new(value(0), value(1), value(2));

    private static bool Exceeds(double value, double end) => value > end + Slack * Math.Max(1, Math.Abs(end));

    private string Share(long count)
    {
        var percent = 100.0 * count / _values;
        return (percent < 10 ? Math.Max(percent, 0.01).ToString("0.##", CultureInfo.InvariantCulture) : $"{percent:0}") + " %";
    }

    /// <summary>False where inputs from 0 to 1 stay within every domain, so that integer frames need no look.</summary>
    private bool CanClipCodes()
    {
        var low = 0.0;
        var high = 1.0;
        for (var step = 0; step < _domains.Length; step++)
        {
            if (_domains[step] is var (min, max) && (Exceeds(high, max.Min) || Exceeds(-low, -min.Max)))
                return true;
            var outputs = step + 1 < _domains.Length ? _steps[step].Describe() : null;
            low = outputs?.OutputMin ?? double.NegativeInfinity;
            high = outputs?.OutputMax ?? double.PositiveInfinity;
        }

        return false;
    }

    /// <summary>A value counts once, at the first step that clips it.</summary>
    private void Follow(Rgb colour)
    {
        Span<bool> isCounted = stackalloc bool[3];
        for (var step = 0; step < _domains.Length; step++)
        {
            if (step > 0)
                colour = _steps[step - 1].Apply(colour, default);
            if (_domains[step] is not var (min, max))
                continue;
            for (var channel = 0; channel < 3; channel++)
            {
                var counts = Exceeds(colour[channel], max[channel]) ? _above
                    : Exceeds(-colour[channel], -min[channel]) ? _below
                    : null;
                if (counts is null || isCounted[channel])
                    continue;
                isCounted[channel] = true;
                Interlocked.Increment(ref counts[step]);
            }
        }
    }
}
