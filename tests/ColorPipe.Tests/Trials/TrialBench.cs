using System.Runtime.InteropServices;
using ColorPipe.Media;
using ColorPipe.Trials;

namespace ColorPipe.Tests;

/// <summary>Two tiny clips, whose pixels say where and when they are, and one look that takes away the blue.</summary>
internal sealed class TrialBench : IDisposable
{
    public const int Width = 32, Height = 18, FrameCount = 3, Blue = 40000;

    private static readonly PixelFormat Rgb16 = new(ChannelLayout.Rgb, SampleType.Bits16);

    public TrialBench()
    {
        foreach (var clip in new[] { "harbour", "night" })
        {
            for (var frame = 0; frame < FrameCount; frame++)
                Draw(Width, Height, (x, y) => Source(x, y, frame)).Save(Files[$"{clip}/f.{frame + 1}.dpx"]);
        }

        Lut.Sample(2, colour => colour with { B = 0 }).Save(Files["yellow.cube"]);
        Files.Write("clips.csv", "clip,path\nharbour,harbour\nnight,night\n");
        Files.Write("looks.csv", "condition,role,lut,map\npristine,reference,,\nyellowed,,yellow.cube,{clip}\n");
    }

    public static string Brief => Sample("protocol-1.json");

    public Scratch Files { get; } = new();

    public PlanOptions Options => new() { Clips = Files["clips.csv"], Conditions = Files["looks.csv"] };

    public static string Sample(string name) => Path.Combine(Needs.Repository, "tests/ColorPipe.Tests/Trials/Samples", name);

    public static (int R, int G, int B) Source(int x, int y, int frame) => (30 * x, 50 * y + frame, Blue);

    public static Picture Draw(int width, int height, Func<int, int, (int R, int G, int B)> colourAt)
    {
        var picture = new Picture(width, height, Rgb16);
        var words = MemoryMarshal.Cast<byte, ushort>(picture.View.Plane(0));
        for (var i = 0; i < width * height; i++)
        {
            var (r, g, b) = colourAt(i % width, i / width);
            (words[3 * i], words[3 * i + 1], words[3 * i + 2]) = ((ushort)r, (ushort)g, (ushort)b);
        }

        return picture;
    }

    public static (int R, int G, int B) At(Picture picture, int x, int y)
    {
        var words = MemoryMarshal.Cast<byte, ushort>(picture.View.Plane(0))[(3 * (y * picture.Width + x))..];
        return (words[0], words[1], words[2]);
    }

    public static Picture FrameOf(TrialPlan plan, PlannedTrial trial, int phase, int offset = 0)
    {
        var timeline = new Timeline(plan.Spec, Pace.Reel);
        using var footage = new Footage(plan.Spec);
        using var source = new TrialSource(timeline, footage);
        var picture = new Picture(plan.Size.Width, plan.Size.Height, Rgb16);
        Assert.True(source.Read(timeline.Segments[timeline.IndexOf(new(trial.Number, phase))].Start + offset, picture.View));
        return picture;
    }

    public TrialPlan Plan(string protocol, PlanOptions? options = null) =>
        TrialPlan.Create(TrialProtocol.Load(protocol), options ?? Options);

    public Run PlanByTool(string protocol, params string[] more) => Run.Tool(
    [
        "trial", "plan", "--protocol", protocol, "--clips", Files["clips.csv"], "--conditions", Files["looks.csv"],
        "-o", Files["plan.json"], .. more,
    ]);

    /// <summary>Lists more clips and conditions, which all show the same frames.</summary>
    public void Enlarge(int clips, int conditions)
    {
        Files.Write("clips.csv", "clip,path\n" + string.Concat(Enumerable.Range(1, clips).Select(i => $"c{i},harbour\n")));
        Files.Write("looks.csv", "condition\n" + string.Concat(Enumerable.Range(1, conditions).Select(i => $"k{i}\n")));
    }

    public void Dispose() => Files.Dispose();
}
