using System.Runtime.InteropServices;
using ColorPipe.Media;

namespace ColorPipe.Trials;

/// <summary>Which ladders to make.</summary>
public sealed record LadderOptions
{
    /// <summary>A ladder is made for each.</summary>
    public IReadOnlyList<Defect> Defects { get; init; } = Enum.GetValues<Defect>();

    /// <summary>The rungs of each ladder, from 1 to 50, in equal steps of strength.</summary>
    public int Rungs { get; init; } = 6;

    /// <summary>The strength of the top rung, above 0 and at most 1.</summary>
    public double Strength { get; init; } = 1;
}

/// <summary>Makes stimuli for the JND test: copies of a clip with one defect, at steadily rising strengths.</summary>
public static class DefectLadder
{
    private static readonly PixelFormat Floats = new(ChannelLayout.Rgb, SampleType.SingleFloat);

    /// <summary>Writes each rung as a folder of frames, and conditions.csv to plan them with, whose path it returns.</summary>
    /// <param name="clips">
    /// A list of clips, as for a plan. A clip that names a defect as its series gets that ladder only.
    /// </param>
    /// <param name="folder">Where to write.</param>
    /// <param name="options">Which ladders.</param>
    /// <param name="progress">Told from 0 to 1.</param>
    /// <param name="cancellation">Stops after the frame in work.</param>
    /// <exception cref="ColorPipeException">The list or a clip cannot be read, or the folder cannot be written.</exception>
    public static string Make(
        string clips, string folder, LadderOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        if ((options ??= new()) is not { Rungs: >= 1 and <= 50, Strength: > 0 and <= 1, Defects.Count: > 0 })
            throw new ArgumentOutOfRangeException(nameof(options), "The defects, the rungs or the strength are out of range.");
        var list = Path.Join(folder, "conditions.csv");
        OutputFile.RefuseToReplace(list, clips);
        var rungs = options.Defects.Distinct().SelectMany(defect => Enumerable.Range(1, options.Rungs)
            .Select(level => new Rung(defect, level, options.Strength * level / options.Rungs))).ToList();
        var work = PlanLists.Clips(clips, protocol: null, notes: [])
            .Select(clip => (Clip: clip, Rungs: rungs.FindAll(rung => clip.Suits(rung.Series))))
            .Where(job => job.Rungs.Count > 0).ToList();
        if (work.Count == 0)
            throw new ColorPipeException(
                clips, null, "no clip's series is one of the defects; write blocking, mosquito or contouring.");
        foreach (var (index, job) in work.Index())
        {
            using var source = FrameSource.Open(job.Clip.Path);
            foreach (var done in Climb(source, Path.Join(folder, job.Clip.Name), job.Rungs))
            {
                cancellation.ThrowIfCancellationRequested();
                progress?.Report((index + done) / work.Count);
            }
        }

        OutputFile.WriteText(list, writer =>
        {
            var csv = new CsvWriter(writer);
            csv.Row("condition", "path", "series", "level", "notes");
            foreach (var rung in rungs)
            {
                csv.Row(
                    rung.Name, $"{{clip}}/{rung.Name}", rung.Series, rung.Level,
                    FormattableString.Invariant($"strength {rung.Strength:0.####}"));
            }
        });
        return list;
    }

    /// <summary>Writes every rung of a frame, and then yields the share of the clip that is done.</summary>
    private static IEnumerable<double> Climb(FrameSource source, string folder, List<Rung> rungs)
    {
        var width = source.Info.Width;
        var height = source.Info.Height;
        var count = source.Info.FrameCount!.Value;

        // Deep enough to add no defect of its own. An 8-bit code falls between two 10-bit ones, but on a 16-bit one.
        var stored = source.Info.Format.IsFloat ? Floats
            : source.Info.Format.Sample == SampleType.Bits10 ? PixelFormat.Dpx10
            : new(ChannelLayout.Rgb, SampleType.Bits16);
        var pattern = new FramePattern("frame.", 7, stored.IsFloat ? ".exr" : ".dpx");
        string PathOf(Rung rung, int index) => Path.Join(folder, rung.Name, pattern.Name(index + 1));
        foreach (var rung in rungs)
        {
            OutputFile.RefuseToReplace(PathOf(rung, 0), (source as SequenceSource)?.Files.Paths ?? []);
            if (File.Exists(PathOf(rung, count)))
                throw new ColorPipeException(folder, null, "it holds the ladders of a longer clip; delete it first.");
        }

        var clean = new Picture(width, height, source.Info.Format);
        var benches = Enumerable.Range(0, Math.Min(Environment.ProcessorCount, Math.Min(rungs.Count, 8)))
            .Select(_ => (Work: new Picture(width, height, Floats), Result: new Picture(width, height, stored))).ToList();
        for (var index = 0; index < count; index++)
        {
            source.Read(index, clean.View);
            Task.WhenAll(benches.Select((bench, first) => Task.Run(() =>
            {
                for (var i = first; i < rungs.Count; i += benches.Count)
                {
                    PixelConverter.Convert(clean.View, bench.Work.View);
                    var pixels = MemoryMarshal.Cast<byte, float>(bench.Work.View.Plane(0));
                    Defects.Add(rungs[i].Defect, (float)rungs[i].Strength, index, pixels, width);
                    PixelConverter.Convert(bench.Work.View, bench.Result.View);
                    bench.Result.Save(PathOf(rungs[i], index));
                }
            }))).GetAwaiter().GetResult();
            yield return (index + 1.0) / count;
        }
    }

    private sealed record Rung(Defect Defect, int Level, double Strength)
    {
        public string Series => JsonFields.Spell(Defect);

        public string Name => $"{Series}-{Level}";
    }
}
