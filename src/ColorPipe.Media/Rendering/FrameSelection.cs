namespace ColorPipe.Media;

/// <summary>
/// The indices to render, from <see cref="Start"/> up to <see cref="End"/>, which is null for a stream of any length.
/// </summary>
internal sealed record FrameSelection(int Start, int? End, IReadOnlyList<FrameRange> Gaps)
{
    public static FrameSelection Of(FrameSource source, RenderOptions options)
    {
        if (options.Frames is { } asked && (asked.First < 0 || asked.Last < asked.First))
            throw new ArgumentOutOfRangeException(nameof(options), "The frames must run upwards, from 0 or more.");
        if (options.Shard is { } part && (part.Index < 1 || part.Index > part.Count))
            throw new ArgumentOutOfRangeException(nameof(options), "Shards are counted from 1 to their count.");
        if (options.FirstNumber is < 0 or > 999_999_999)
            throw new ArgumentOutOfRangeException(nameof(options), "The first number must be from 0 to 999,999,999.");
        if ((options.Frames ?? source.Info.Frames) is not { } range)
        {
            return options.Shard is null
                ? new(0, null, [])
                : throw new ColorPipeException(
                    $"a raw stream has no known length to share out; give {MediaSettings.Frames} with {MediaSettings.Shard}.");
        }

        var numbers = source.Info.FrameCount is { } count ? Enumerable.Range(0, count).Select(source.NumberOf).ToArray() : null;
        int IndexOf(long number) => numbers is null ? (int)Math.Max(number - 1, 0)
            : number > int.MaxValue ? numbers.Length
            : Array.BinarySearch(numbers, (int)number) is var found && found >= 0 ? found : ~found;
        if (IndexOf(range.First) == IndexOf(range.Last + 1L))
        {
            var held = source.Info.Frames?.ToString() ?? "from 1";
            throw new ColorPipeException(
                source.Name, null, $"none of frames {range} is there, as its numbers run {held}; change {MediaSettings.Frames}.");
        }

        // Shards divide the numbers, not the files, so that tasks agree even if a missing frame turns up between them.
        var (index, shards) = options.Shard ?? new(1, 1);
        var length = range.Last - (long)range.First + 1;
        var (first, next) = (range.First + length * (index - 1) / shards, range.First + length * index / shards);
        var (start, end) = (IndexOf(first), IndexOf(next));
        return new(start, end, numbers is null || first == next
            ? []
            : new FrameRange((int)first, (int)(next - 1)).Without(numbers.AsSpan(start..end)));
    }
}
