namespace ColorPipe.Media;

/// <summary>Which test frame belongs with each reference frame. Where that is in doubt, it refuses.</summary>
internal static class FramePairs
{
    public static (int Reference, int Test)[] Of(FrameSource reference, FrameSource test, FrameRange? range)
    {
        var (count, testCount) = (Count(reference), Count(test));
        var chosen = Enumerable.Range(0, count)
            .Where(index => range is not var (first, last)
                || (reference.NumberOf(index) >= first && reference.NumberOf(index) <= last))
            .ToArray();
        if (chosen.Length == 0)
        {
            throw new ColorPipeException(
                reference.Name, null, $"there are no frames in {range}; it has {reference.Info.Frames}.");
        }

        if (count != testCount && range is null)
        {
            throw new ColorPipeException(
                test.Name, null, $"this has {testCount} frames ({test.Info.Frames}) and the reference has "
                + $"{count} ({reference.Info.Frames}); name the numbers that both have with {MediaSettings.ComparedFrames}.");
        }

        // Sides of one length may start at different numbers, as a movie and its scan do.
        var offset = count == testCount ? test.NumberOf(0) - reference.NumberOf(0) : 0;
        var indices = Enumerable.Range(0, testCount).ToDictionary(test.NumberOf);
        return Array.ConvertAll(chosen, index => indices.TryGetValue(reference.NumberOf(index) + offset, out var partner)
            ? (index, partner)
            : throw new ColorPipeException(
                test.Name, null, $"there is no frame {reference.NumberOf(index) + offset} to hold against "
                + $"the reference's frame {reference.NumberOf(index)}; "
                + $"supply it, or leave it out with {MediaSettings.ComparedFrames}."));
    }

    private static int Count(FrameSource source) => source.Info.FrameCount
        ?? throw new ColorPipeException(
            source.Name, null, "a stream of unknown length cannot be compared; save it as files or a movie.");
}
