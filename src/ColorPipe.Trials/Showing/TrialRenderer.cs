using ColorPipe.Media;

namespace ColorPipe.Trials;

/// <summary>How a plan is stored for a cinema server.</summary>
public sealed record TrialRenderOptions
{
    /// <summary>
    /// The extension of picture files (dpx, tif, png, exr) or of a movie for each sitting (mov, mxf, mkv, mp4).
    /// </summary>
    public string Format { get; init; } = "dpx";

    /// <summary>The depth of picture files; null for 10-bit DPX, and otherwise 16 bits.</summary>
    public SampleType? Depth { get; init; }

    /// <summary>The one sitting to render, counted from 1; null for all.</summary>
    public int? Sitting { get; init; }
}

/// <summary>One sitting's frames.</summary>
/// <param name="Path">The movie, or the folder of pictures.</param>
/// <param name="Frames">How many there are.</param>
/// <param name="Notes">Sentences on what was assumed, for the user to see.</param>
public sealed record RenderedSitting(string Path, int Frames, IReadOnlyList<string> Notes);

/// <summary>Renders a plan for a server that plays it with no computer and no phones.</summary>
public static class TrialRenderer
{
    /// <summary>
    /// Writes a reel for each sitting, answer-sheets.html, and cues.csv for the projectionist. None of them names a condition.
    /// An untimed phase lasts as long as its protocol estimates.
    /// </summary>
    /// <exception cref="ColorPipeException">
    /// A clip or a LUT has changed or is broken, or the folder cannot be written.
    /// </exception>
    public static IReadOnlyList<RenderedSitting> Render(
        TrialPlan plan, string folder, TrialRenderOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        var spec = plan.Spec;
        var count = plan.Spec.Trials[^1].Sitting;
        options ??= new();
        if (options.Sitting < 1 || options.Sitting > count)
            throw new ColorPipeException($"there is no sitting {options.Sitting}; the plan has {count}.");
        using var footage = new Footage(spec);
        using var unchanged = new CpuLutEngine(Lut.Sample(2, colour => colour), new() { Threads = 1 });
        var reels = Enumerable.Range(1, count).Select(sitting => new Timeline(spec, Pace.Reel, sitting)).ToList();
        var extension = options.Format.TrimStart('.').ToLowerInvariant();
        var isMovie = MovieSource.HasMovieExtension($".{extension}");
        var storage =
            new RenderOptions { Picture = new() { Depth = options.Depth ?? (extension == "dpx" ? SampleType.Bits10 : null) } };
        string[] notes = spec.Protocol.Phases.Any(phase => phase.Untimed)
            ? ["Untimed phases last the protocol's 'seconds'."]
            : [];
        List<RenderedSitting> rendered = [];
        foreach (var (index, reel) in reels.Index().Where(entry => (options.Sitting - 1 ?? entry.Index) == entry.Index))
        {
            var path = Path.Join(folder, $"sitting-{index + 1}{(isMovie ? $".{extension}" : "")}");
            var pattern = new FramePattern(Path.Join(path, "trial."), 7, $".{extension}");
            if (File.Exists(pattern.Name(reel.FrameCount + 1)))
                throw new ColorPipeException(path, null, "it holds a longer reel, whose end would stay; delete it first.");
            using var source = new TrialSource(reel, footage);
            var part = options.Sitting is null ? new Part(progress, index, count) : progress;
            var result = Renderer.Render(
                source, unchanged, isMovie ? path : $"{pattern.Prefix}%07d{pattern.Suffix}", storage, part, cancellation);
            rendered.Add(new(path, result.Rendered, [.. notes, .. result.Notes]));
        }

        plan.SaveAnswerSheets(Path.Join(folder, "answer-sheets.html"));
        OutputFile.WriteText(Path.Join(folder, "cues.csv"), writer => WriteCues(reels, new(writer)));
        return rendered;
    }

    private static void WriteCues(List<Timeline> reels, CsvWriter csv)
    {
        csv.Row("sitting", "trial", "frame", "frames", "timecode", "screen", "text", "cue");
        foreach (var reel in reels)
        {
            foreach (var segment in reel.Segments)
            {
                csv.Row(
                    segment.Trial.Sitting, segment.IsCard ? null : segment.Trial.Number, segment.Start + 1, segment.Length,
                    Timecode.Add("00:00:00:00", segment.Start, reel.Plan.FrameRate),
                    string.Join(' ', segment.Phase.Show.Select(JsonFields.Spell)), reel.TextOf(segment), reel.CueOf(segment));
            }
        }
    }

    private sealed class Part(IProgress<double>? whole, int index, int count) : IProgress<double>
    {
        public void Report(double value) => whole?.Report((index + value) / count);
    }
}
