using System.Text;
using ColorPipe.Media;

namespace ColorPipe.Tests;

public sealed class MovieTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>The codes of 100 % red, white and black, worked from each Recommendation's equations.</summary>
    [SkippableTheory]
    [InlineData("yuv422p10le", "bt709", "tv", new[] { 250, 409, 960, 940, 64 })]
    [InlineData("yuv444p10le", "bt2020nc", "tv", new[] { 294, 387, 960, 940, 64 })]
    [InlineData("yuv420p10le", "bt709", "pc", new[] { 217, 395, 1023, 1023, 0 })]
    [InlineData("yuv420p", "smpte170m", "tv", new[] { 81, 90, 240, 235, 16 })]
    public void Range_and_matrix_are_respected_on_reading(string format, string matrix, string range, int[] codes)
    {
        var (isDeep, chroma) =
            (format.EndsWith("le", StringComparison.Ordinal), format[4..6] switch { "44" => 256, "22" => 128, _ => 64 });
        var grey = isDeep ? 512 : 128;
        int[][] frames = [codes[..3], [codes[3], grey, grey], [codes[4], grey, grey]];
        var samples =
            frames.SelectMany(frame => frame.SelectMany((code, plane) => Enumerable.Repeat(code, plane == 0 ? 256 : chroma)));
        var raw = _scratch.Write("a.yuv", [.. samples.SelectMany(code => BitConverter.GetBytes(code).Take(isDeep ? 2 : 1))]);
        Pictures.Ffmpeg(
            "-f", "rawvideo", "-pix_fmt", format, "-s", "16x16", "-color_range", range, "-colorspace", matrix, "-i", raw,
            "-c:v", "ffv1", "-color_range", range, "-colorspace", matrix, _scratch["a.mkv"]);

        using var source = FrameSource.Open(_scratch["a.mkv"]);
        Assert.Empty(source.Info.Notes);
        Assert.All(Read(source, 0).Chunk(3), red => Assert.All(
            red.Zip([1.0, 0, 0]), pair => Assert.Equal(pair.Second, pair.First, isDeep ? 0.0015 : 0.006)));
        Assert.All(Read(source, 1), white => Assert.Equal(1, white));
        Assert.All(Read(source, 2), black => Assert.Equal(0, black));
    }

    [SkippableTheory]
    [InlineData("a.mov", null, null, "yuv444p12le", "tv,bt709", new[] { 1000, 1636, 3840 }, 4)]
    [InlineData("a.mxf", null, null, "yuv422p10le", "tv,bt709", new[] { 250, 409, 960 }, 1)]
    [InlineData("a.mp4", VideoMatrix.Bt601, VideoRange.Full, "yuvj420p", "pc,smpte170m", new[] { 76, 85, 255 }, 1)]
    public void Movies_are_written_with_the_codes_that_their_tags_promise(
        string name, VideoMatrix? matrix, VideoRange? range, string format, string tags, int[] red, int tolerance)
    {
        Needs.Program("ffmpeg");
        using var source = FrameSource.OpenRaw(new MemoryStream(
            [.. Enumerable.Range(0, 256 * 120 * 3).Select(i => (byte)(i % 3 == 0 ? 255 : 0))]), 256, 120, "rgb24");
        Render(source, _scratch[name], new() { Colour = new(matrix, range), FrameRate = 23.976 });
        Assert.Equal($"{tags},24000/1001", Probe(name, "v", "stream=color_range,color_space,r_frame_rate"));
        var bytes = Pictures.Ffmpeg("-i", _scratch[name], "-f", "rawvideo", "-pix_fmt", format, "-");
        var codes = format == "yuvj420p" ? Array.ConvertAll(bytes, code => (int)code) : Pictures.Words(bytes);
        Assert.All(red.Zip([codes[0], codes[256 * 120], codes[^1]]),
            pair => Assert.InRange(pair.Second - pair.First, -tolerance, tolerance));
    }

    [SkippableTheory]
    [InlineData("a.mp4")]
    [InlineData("a.mkv")]
    [InlineData("a.ts")]
    public void Seeking_finds_the_very_frame(string name)
    {
        Pictures.Ffmpeg(
            "-f", "lavfi", "-i", "color=s=16x16:r=24000/1001:d=2,geq=lum=16+4*N:cb=128:cr=128", "-f", "lavfi", "-i", "sine=d=2",
            "-frames:v", "40", "-c:v", "libx264", "-qp", "1", "-g", "12", "-x264-params", "open-gop=1:b-adapt=0",
            "-c:a", "aac", _scratch[name]);
        using var source = FrameSource.Open(_scratch[name]);
        Assert.Equal(40, source.Info.FrameCount);
        Assert.All((int[])[29, 30, 11], index => Assert.Equal(index, Math.Round(Read(source, index)[0] * 219 / 4)));
        Assert.Contains(source.Info.Notes, note => note.Contains("MovieColour.Matrix", StringComparison.Ordinal));
    }

    [SkippableFact]
    public void A_lossless_movie_returns_every_code()
    {
        Needs.Program("ffmpeg");
        var pictures = Enumerable.Range(1, 5).Select(seed => Pictures.Noise(17, 9, SampleType.Bits10, seed: seed)).ToList();
        pictures.ForEach(picture => picture.Save(_scratch[$"in/{pictures.IndexOf(picture)}.dpx"]));
        using (var files = FrameSource.Open(_scratch["in"]))
            Render(files, _scratch["-a, b.mkv"], new() { Threads = 3 });
        using var movie = FrameSource.Open(_scratch["-a, b.mkv"]);
        Render(movie, _scratch["out/%d.dpx"], new() { FirstNumber = 0, Threads = 3 });
        Assert.All(pictures, (picture, i) => Assert.Equal(Pictures.Codes(picture), Pictures.Codes(_scratch[$"out/{i}.dpx"])));
    }

    [SkippableTheory]
    [InlineData(SampleType.Bits8)]
    [InlineData(SampleType.Bits16)]
    public void An_interleaved_RGBA_movie_gives_every_code(SampleType depth)
    {
        var picture = Pictures.Noise(17, 9, depth, PictureChannels.Rgba);
        picture.Save(_scratch["a.png"]);
        Pictures.Ffmpeg("-i", _scratch["a.png"], "-c:v", "copy", _scratch["a.mov"]);
        using var source = FrameSource.Open(_scratch["a.mov"]);
        Assert.Equal(Pictures.Values(picture), Read(source, 0));
    }

    [SkippableFact]
    public void Sound_and_timecode_follow_the_chosen_frames()
    {
        Pictures.Ffmpeg(
            "-f", "lavfi", "-i", "testsrc=s=32x32:r=25:d=1", "-f", "lavfi", "-i", "sine=d=1:r=48000", "-c:v", "prores", "-c:a",
            "pcm_s16le",
            "-timecode", "09:59:59:20", _scratch["a.mov"]);
        using var source = FrameSource.Open(_scratch["a.mov"]);
        Render(source, _scratch["b.mov"], new() { Frames = new(11, 20), FrameRate = 25.001 });
        Assert.Equal("0.400000", Probe("b.mov", "a", "stream=duration"));
        Assert.Equal("10,10:00:00:05", Probe("b.mov", "v", "stream=nb_frames:stream_tags=timecode"));
        Render(source, _scratch["frames"], new() { Frames = new(6, 6) });
        Assert.Equal("10:00:00:00", PictureInfo.Read(_scratch["frames/a.0000006.dpx"]).Timecode);
    }

    [SkippableFact]
    public void Frames_that_last_two_ticks_have_the_rate_of_frames()
    {
        Pictures.Ffmpeg(
            "-f", "lavfi", "-i", "testsrc=s=32x32:r=50:d=0.4", "-vf", "select=not(mod(n\\,2))", "-fps_mode", "passthrough",
            "-c:v", "ffv1", _scratch["a.mkv"]);
        var info = PictureInfo.Read(_scratch["a.mkv"]);
        Assert.Equal((10, 25), (info.FrameCount, info.FrameRate));
        Assert.DoesNotContain(info.Notes, note => note.Contains("unevenly", StringComparison.Ordinal));
    }

    /// <summary>From version 7.1, ffmpeg crops to the aperture unless it is told not to.</summary>
    [SkippableFact]
    public void A_clean_aperture_does_not_crop_the_frames()
    {
        Pictures.Ffmpeg("-f", "lavfi", "-i", "testsrc=s=48x16:d=0.04", "-c:v", "v210", _scratch["a.mov"]);
        var bytes = File.ReadAllBytes(_scratch["a.mov"]);
        var width = bytes.AsSpan().LastIndexOf("clap"u8) + 4;
        Assert.Equal(bytes, bytes.With(width, 48));
        using var whole = FrameSource.Open(_scratch["a.mov"]);
        using var marked = FrameSource.Open(_scratch.Write("b.mov", bytes.With(width, 32)));
        Assert.Equal(Read(whole, 0), Read(marked, 0));
    }

    [SkippableFact]
    public void A_movie_cut_short_is_refused_and_leaves_no_output()
    {
        Pictures.Ffmpeg(
            "-f", "lavfi", "-i", "testsrc=s=32x32:d=1", "-c:v", "prores", "-movflags", "faststart", _scratch["a.mov"]);
        var bytes = File.ReadAllBytes(_scratch["a.mov"]);
        using var source = FrameSource.Open(_scratch.Write("a.mov", bytes[..(bytes.Length / 2)]));
        Assert.Equal(
            _scratch["a.mov"], Assert.Throws<ColorPipeException>(() => Render(source, _scratch["out/b.mkv"], new())).File);
        Assert.Empty(Directory.GetFiles(_scratch["out"]));
    }

    [SkippableFact]
    public void A_playlist_named_as_a_movie_is_refused()
    {
        Pictures.Ffmpeg("-f", "lavfi", "-i", "testsrc=s=32x32:d=0.1", "-c:v", "ffv1", _scratch["other.mkv"]);
        var path = _scratch.Write("a.mov", "ffconcat version 1.0\nfile other.mkv\n");
        Assert.Contains("cannot read this as a movie", Assert.Throws<ColorPipeException>(() => FrameSource.Open(path)).Message);
    }

    private static double[] Read(FrameSource source, int index)
    {
        var frame = new Picture(source.Info.Width, source.Info.Height, source.Info.Format);
        Assert.True(source.Read(index, frame.View));
        return Pictures.Values(frame);
    }

    private static void Render(FrameSource source, string output, RenderOptions options)
    {
        using var engine = new CpuLutEngine(Pictures.Identity, new() { Threads = 1 });
        Assert.Empty(Renderer.Render(source, engine, output, options).Faults);
    }

    private string Probe(string name, string stream, string entries) => Encoding.UTF8.GetString(
        Run.Peer("ffprobe", "-v", "error", "-select_streams", stream, "-show_entries", entries, "-of", "csv=p=0", _scratch[name])
            .Succeeds().Bytes).Trim().TrimEnd(',');
}
