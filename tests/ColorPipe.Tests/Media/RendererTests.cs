using ColorPipe.Media;

namespace ColorPipe.Tests;

public sealed class RendererTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly CpuLutEngine _engine =
        new(Lut.Sample(9, c => new(0.9 * c.R, c.G * c.G, c.B / 3)), new() { Threads = 1, Dither = true });

    public RendererTests()
    {
        foreach (var number in Enumerable.Range(1, 11).Where(number => number != 5))
            Pictures.Noise(7, 150, SampleType.Bits10, seed: number).Save(_scratch[$"in/f.{number:00}.dpx"]);
    }

    public void Dispose()
    {
        _engine.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void Strips_give_the_pixels_of_a_whole_frame_even_with_dither()
    {
        Render("out", new());
        var whole = Picture.Load(_scratch["in/f.03.dpx"]);
        _engine.Apply(whole.View, whole.View);
        Assert.Equal(Pictures.Codes(whole), Pictures.Codes(_scratch["out/f.03.dpx"]));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(15)]
    public void Shards_render_each_frame_once_and_equal_a_single_run(int count)
    {
        Render("whole", new() { Frames = new(2, 12), Threads = 1 });
        var results = Enumerable.Range(1, count).Select(
            i => Render("parts", new() { Frames = new(2, 12), Shard = new(i, count) })).ToList();
        Assert.Equal(9, results.Sum(result => result.Rendered));
        Assert.Equal([new(5, 5), new(12, 12)], results.SelectMany(result => result.Gaps));
        Assert.Equal(Contents("whole"), Contents("parts"));
    }

    [Fact]
    public void A_cancelled_render_leaves_whole_frames_and_resumes()
    {
        using var cancellation = new CancellationTokenSource();
        using var source = FrameSource.Open(_scratch["in"]);
        var reports = new Reports(done => { if (done >= 0.3) cancellation.Cancel(); });
        Assert.Throws<OperationCanceledException>(
            () => Renderer.Render(source, _engine, _scratch["out"], new() { Threads = 1 }, reports, cancellation.Token));
        Assert.Equal(3, Directory.GetFiles(_scratch["out"]).Length);

        // What a kill and a power cut leave, and the work in hand of another task.
        _scratch.Write("out/.f.04.dpx.0123abcd.partial", "SDPX");
        _scratch.Write("out/f.02.dpx", File.ReadAllBytes(_scratch["out/f.02.dpx"])[..9000]);
        var others = _scratch.Write("out/.f.99.dpx.0123abcd.partial", "SDPX");
        var result = Render("out", new() { SkipExisting = true });
        Assert.Equal((8, 2), (result.Rendered, result.Skipped));
        File.Move(others, _scratch["others"]);
        Render("whole", new());
        Assert.Equal(Contents("whole"), Contents("out"));
    }

    [Fact]
    public void A_stream_keeps_its_order_and_a_bad_frame_keeps_its_place()
    {
        _scratch.Write("in/f.02.dpx", "broken");
        Pictures.Noise(8, 150, SampleType.Bits10).Save(_scratch["in/f.03.dpx"]);
        using var source = FrameSource.Open(_scratch["in"]);
        using MemoryStream one = new(), many = new();
        Renderer.Render(source, _engine, one, new() { Threads = 1 });
        Assert.Equal([2, 3], Renderer.Render(source, _engine, many, new() { Threads = 5 }).Faults.Select(fault => fault.Frame));
        Assert.Equal(one.ToArray(), many.ToArray());
        var isBlack = many.ToArray().Chunk(7 * 150 * 6).Select(frame => frame.All(value => value == 0));
        Assert.Equal(Enumerable.Range(0, 10).Select(index => index is 1 or 2), isBlack);
    }

    [Fact]
    public void Filled_DPX_that_is_labelled_as_packed_stays_filled()
    {
        var filled = Pictures.Dpx(32, 1, Pictures.Filled([.. Enumerable.Range(0, 96)]), packing: 0);
        using var source = FrameSource.Open(_scratch.Write("a.dpx", filled));
        using var identity = new CpuLutEngine(Pictures.Identity);
        Renderer.Render(source, identity, _scratch["b.dpx"]);
        var written = File.ReadAllBytes(_scratch["b.dpx"]);
        Assert.Equal(filled[2048..], written[2048..]);
        Assert.Equal([0, 1], written[804..806]);
    }

    [Theory]
    [InlineData(".dpx")]
    [InlineData(".tif")]
    [InlineData(".png")]
    public void A_full_disk_is_not_hidden_by_any_writer(string extension)
    {
        using var reader = PictureFormat.Open(_scratch["in/f.01.dpx"]);
        using var disk = new SmallDisk();
        Assert.Throws<IOException>(
            () => PictureFormat.ForWriting(extension, new()).Write(disk, new(reader, _engine.Apply, new(), new()), new()));
    }

    [Fact]
    public void A_failed_write_releases_the_threads_that_wait_their_turn()
    {
        using var source = FrameSource.Open(_scratch["in"]);
        using var disk = new SmallDisk();
        Assert.Contains("No space", Assert.Throws<ColorPipeException>(
            () => Renderer.Render(source, _engine, disk, new() { Threads = 4 })).Message);
    }

    private RenderResult Render(string output, RenderOptions options)
    {
        using var source = FrameSource.Open(_scratch["in"]);
        return Renderer.Render(source, _engine, _scratch[output], options);
    }

    private IEnumerable<string> Contents(string folder) =>
        Directory.GetFiles(_scratch[folder]).Order().Select(
            file => Path.GetFileName(file) + Convert.ToHexString(File.ReadAllBytes(file)));

    private sealed class Reports(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }

    private sealed class SmallDisk : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) =>
            base.Write(buffer, offset, Position + count <= 2000 ? count : throw new IOException("No space left on device"));
    }
}
