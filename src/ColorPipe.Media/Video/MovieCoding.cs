using System.Text.RegularExpressions;

namespace ColorPipe.Media;

/// <summary>How a movie's pixels are coded, and so the raw form in which ffmpeg can hand them over with no loss.</summary>
internal sealed partial record MovieCoding(RawFormat Raw, YCbCr? YCbCr, int Depth, IReadOnlyList<string> Notes)
{
    public static MovieCoding Of(string path, MovieProbe probe, MovieColour colour)
    {
        var name = probe["pix_fmt"]!;
        var alpha = AlphaNames().IsMatch(name);
        var depth = DepthInName().Match(name) is { Success: true } match
            ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : 8;
        var sample = Frames.IntegerSample(depth);
        if (name.StartsWith("xyz12", StringComparison.Ordinal))
            return new(RawFormat.Named("xyz12le"), null, 12, ["The movie holds X′Y′Z′ codes, which are taken as they are."]);
        if (RgbNames().IsMatch(name))
        {
            if (colour != new MovieColour())
            {
                throw new ColorPipeException(
                    path, null, "the movie is RGB, so it has no matrix or range to set; leave those options out.");
            }

            sample = name.Contains("f32", StringComparison.Ordinal) ? SampleType.SingleFloat : sample;
            string[] remarks = probe["color_range"] == "tv"
                ? ["The RGB movie is tagged as legal range; its codes are taken as they are."]
                : [];

            // ffmpeg 5.1 changes 8-bit alpha by a code when it splits interleaved pixels into planes.
            var raw = alpha && sample == SampleType.Bits8 ? RawFormat.Named("rgba") : RawFormat.Planar(sample, alpha);
            return new(raw, null, sample.Bits(), remarks);
        }

        var notes = new List<string>();
        var matrix = colour.Matrix ?? MatrixOf(path, probe, notes);
        var range = colour.Range ?? RangeOf(probe, notes);

        // ffmpeg 5.1 has no Y′CbCr with alpha at 14 bits, so odd depths go up to the next usual one.
        return new(RawFormat.Planar(SampleType.Bits16, alpha), new(matrix, range, sample.Bits()), sample.Bits(), notes);
    }

    private static VideoMatrix MatrixOf(string path, MovieProbe probe, List<string> notes)
    {
        if (probe.Tags.MatrixName is { } tag)
        {
            var matrix = Named(tag) ?? throw new ColorPipeException(
                path, null, $"the movie's matrix, {tag}, is not read; "
                + $"convert it, or overrule the tag with {MediaSettings.MovieMatrix}.");
            if (probe.ContainerTags?.MatrixName is { } other && Named(other) != matrix)
            {
                notes.Add($"The movie's frames name the matrix {tag} and its container {other}; the frames' is taken, and "
                    + $"{MediaSettings.MovieMatrix} settles it.");
            }

            return matrix;
        }

        var isHd = probe.Number("height") > 576 || probe.Number("width") > 1024;
        notes.Add(
            $"The movie names no matrix, so {(isHd ? "BT.709" : "BT.601")} is taken from its size; "
            + $"{MediaSettings.MovieMatrix} settles it.");
        return isHd ? VideoMatrix.Bt709 : VideoMatrix.Bt601;
    }

    private static VideoMatrix? Named(string tag) => tag switch
    {
        "bt709" => VideoMatrix.Bt709,
        "bt470bg" or "smpte170m" => VideoMatrix.Bt601,
        "bt2020nc" => VideoMatrix.Bt2020,
        _ => null,
    };

    private static VideoRange RangeOf(MovieProbe probe, List<string> notes)
    {
        if (probe.Tags.Range is { } range)
            return range;
        var isFull = probe["pix_fmt"] is ['g', 'r', 'a', 'y', ..] or ['y', 'a', ..] or ['y', 'u', 'v', 'j', ..];
        notes.Add(
            $"The movie names no range, so {(isFull ? "full" : "legal")} range is taken; {MediaSettings.MovieRange} settles it.");
        return isFull ? VideoRange.Full : VideoRange.Legal;
    }

    [GeneratedRegex("^(yuva|gbrap|ya|ayuv|vuya)|rgba|bgra|argb|abgr")]
    private static partial Regex AlphaNames();

    [GeneratedRegex("rgb|bgr|gbr|pal8")]
    private static partial Regex RgbNames();

    /// <summary>A name ends in its depth, or for packed RGB in the bits of a pixel (48 or 64), and then a byte order.</summary>
    [GeneratedRegex("(9|10|12|14|16|32|48|64)[lb]e$")]
    private static partial Regex DepthInName();
}
