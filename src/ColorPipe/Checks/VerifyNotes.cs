using static System.FormattableString;

namespace ColorPipe;

/// <summary>What a verification assumed, in words.</summary>
internal static class VerifyNotes
{
    // As a share of luminance. A white this far from the expected one costs about 1 ΔE00 by itself.
    private const double OtherLuminance = 0.05;

    public static IEnumerable<string> OfLook(Expectation expectation)
    {
        var look = expectation.Mapping;
        foreach (var note in expectation.Reference.Notes.Concat(look.Coding.Notes))
            yield return note;
        if (look.Coding != LookInput.Plain)
            yield return Invariant($"Pictures are taken as {look.Coding.Name}, at an exposure of {look.Exposure:0.##} stops.");
        if (expectation.Look?.RollOff is { } curve)
            yield return Invariant($"Highlights should roll off from {curve.Knee:F0} to {curve.Peak:F0} cd/m² (BT.2390).");
        if (look.VideoCard == VideoCardMapping.Fold)
            yield return "The LUT holds the target's video-card curves, so the card is taken to hold none.";
    }

    public static IEnumerable<string> OfLuminance(
        MeasurementSet readings, Patch[] patches, Expectation expectation, VerifyOptions options)
    {
        if (readings.IsRelative || (options.Target ?? expectation.Reference).IsRelative)
        {
            yield return "The readings or the device are relative, so white's luminance was matched, "
                + "and nothing in cd/m² was checked.";
        }
        else if (options is { Target: null, White: null })
        {
            var whites = CheckReadings.Whites(Expectation.Driven(patches, expectation.Mapping), expectation.Reference);
            var white = CheckReadings.Median(whites).Y;
            if (Math.Abs(white / expectation.White.Y - 1) > OtherLuminance)
            {
                yield return Invariant($"White reads {white:F2} cd/m²; ")
                    + $"{Settings.VerifyFitWhite} judges the colours at that luminance.";
            }
        }
    }
}
