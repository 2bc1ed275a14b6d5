using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>OpenEXR files that OpenImageIO made, through the tool, as OpenImageIO and ffprobe then see them.</summary>
public sealed class ExrRenderTests : IDisposable
{
    private const string Noise = "--pattern noise:type=uniform:min=0:max=1 40x70";

    private const string Labels = "--attrib:type=timecode smpte:TimeCode 10:11:12:13 --attrib:type=rational FramesPerSecond "
        + "24000/1001 --attrib PixelAspectRatio 2.0 --attrib reelName A001 --attrib acesImageContainerFlag 1 --attrib lens 50mm "
        + "--attrib:type=float[8] chromaticities 0.7347,0.2653,0,1,0.0001,-0.077,0.32168,0.33767";

    private readonly Darkroom _room = new();

    public void Dispose() => _room.Dispose();

    [SkippableFact]
    public void Other_formats_get_the_display_window_and_OpenEXR_keeps_both_windows_and_other_channels()
    {
        string[] frames = ["24x50+8+9", "60x90-10-10", "30x30+25-20"];
        _room.Oiio($"{Noise} 5 --chnames R,G,B,A,Z -d half -d Z=float --origin +1+2" + string.Concat(frames.Select((frame, i) =>
            $" --fullsize {frame} -o @{i}.exr --dup --ch R=G,G=B,B=R,A,Z -o @turned{i}.exr"
            + $" --croptofull --ch R,G,B --origin +0+0 --fullpixels -o:type=float @framed{i}.tif --pop")));
        var comparisons = new List<string>();
        for (var i = 0; i < frames.Length; i++)
        {
            _room.Apply($"@{i}.exr -o @ours{i}.tif --depth float --channels rgb", "rotation").Succeeds();
            var stored = _room.Values($"framed{i}.tif").Select(value => (double)(Half)value);
            Assert.InRange(stored.Zip(_room.Values($"ours{i}.tif"), (a, b) => Math.Abs(a - b)).Max(), 0, 1e-6);
            _room.Apply($"@{i}.exr -o @ours{i}.exr", "rotation").Succeeds();
            var windows = "{TOP.width}x{TOP.height}+{TOP.x}+{TOP.y},{TOP.full_width}x{TOP.full_height}+{TOP.full_x}+{TOP.full_y}";
            comparisons.Add($"@ours{i}.exr --echo {windows} @turned{i}.exr --diff");
        }

        var said = _room.Oiio(string.Join(' ', comparisons)).Replace("+-", "-");
        Assert.All(frames, frame => Assert.Contains($"40x70+1+2,{frame}", said));
    }

    [SkippableFact]
    public void Labels_are_kept_wherever_there_is_a_place_and_while_they_are_true()
    {
        _room.Oiio($"{Noise} 3 -d half {Labels} --compression none -o @a.exr");
        _room.Apply("@a.exr -o @same.exr").Succeeds();
        _room.Apply("@a.exr -o @same.dpx").Succeeds();
        Assert.Contains("chromaticities are dropped", _room.Apply("@a.exr -o @mixed.exr", "rotation").Succeeds().Error);
        _room.Apply("@a.exr -o @same.mov").Succeeds();
        _room.Apply("@same.mov -o @back.exr").Succeeds();

        var said = _room.Oiio("--info -v @same.exr @mixed.exr @back.exr @same.dpx").Split("Reading ")[1..];
        Assert.All(said, text => Assert.All(
            (string[])["23.976", "PixelAspectRatio: 2", "10:11:12:13", "\"A001\""], label => Assert.Contains(label, text)));
        Assert.All(
            (string[])["chromaticities: 0.7347", "acesImageContainerFlag: 1", "compression: \"none\""],
            label => Assert.Equal([true, false], said[..2].Select(text => text.Contains(label, StringComparison.Ordinal))));
        Assert.Contains("lens: \"50mm\"", said[1]);
        Assert.Contains(
            "sample_aspect_ratio=2:1|r_frame_rate=24000/1001",
            _room.Probe("same.mov", "stream=sample_aspect_ratio,r_frame_rate"));
        Assert.Contains("R 0.7347 0.2653", Run.Tool("info", _room["a.exr"]).Succeeds().Out);
    }

    [SkippableFact]
    public void A_layer_is_chosen_by_name_and_never_guessed()
    {
        _room.Oiio("--pattern constant:color=0.25,0.25,0.25,0.5,0.5,0.5 8x8 6 --chnames key.R,key.G,key.B,fill.R,fill.G,fill.B "
            + "-d half -o @a.exr");
        _room.Apply("@a.exr -o @b.tif").IsRefused("'fill', 'key'", "--layer");
        _room.Apply("@a.exr -o @b.tif --layer rim").IsRefused("rim");
        _room.Apply("@a.exr -o @b.tif --layer key --depth float").Succeeds();
        Assert.All(_room.Values("b.tif"), value => Assert.Equal(0.25, value));
        _room.Apply("@a.exr -o @b.exr --layer key").Succeeds();
        Assert.Contains("1 already there", _room.Apply("@a.exr -o @b.exr --layer key --skip-existing").Succeeds().Out);
        Assert.Contains("fill, key", Run.Tool("info", _room["a.exr"]).Succeeds().Out);
        Run.Tool(_room.Words("compare @a.exr @b.tif --layer key --tolerance 0.001")).Succeeds();
        Assert.Equal(1, Run.Tool(_room.Words("compare @a.exr @a.exr --layer key --test-layer fill --tolerance 1")).ExitCode);
    }

    [SkippableFact]
    public void A_layer_with_no_alpha_of_its_own_takes_the_main_one_and_light_with_no_alpha_is_noted()
    {
        const string Channels = "8x8 4 --chnames beauty.R,beauty.G,beauty.B,A -d half";
        _room.Oiio($"--pattern constant:color=0.25,0.25,0.25,0.5 {Channels} -o @a.exr "
            + $"--pattern constant:color=0.25,0.25,0.25,0 {Channels} -o @flare.exr");
        _room.Apply("@a.exr -o @b.tif --depth float").Succeeds();
        Assert.Equal([0.25, 0.25, 0.25, 0.5], _room.Values("b.tif").Take(4).Select(value => (double)value));
        Assert.Contains("colour but no alpha", _room.Apply("@flare.exr -o @b.png").Succeeds().Error);
    }

    [SkippableFact]
    public void Each_compression_is_written_on_request()
    {
        string[] names = ["none", "zips", "zip", "piz"];
        Pictures.Noise(20, 40, SampleType.Bits8).Save(_room["a.dpx"]);
        Array.ForEach(names, name => _room.Apply($"@a.dpx -o @{name}.exr --exr-compression {name}").Succeeds());
        var comparisons = names.Select(name => $"@{name}.exr --echo ={{TOP.compression}}= @a.dpx --diff");
        var said = _room.Oiio($"--fail 0.0003 --warn 1 {string.Join(' ', comparisons)}");
        Assert.All(names, name => Assert.Contains($"={name}=", said));
    }

    [SkippableFact]
    public void Dwa_is_read_in_float_with_overscan_and_beside_a_depth_channel()
    {
        _room.Oiio("--compression dwaa --pattern constant:color=0.18,0.18,0.18 64x32 3 -d float -o @float.exr "
            + "--ch R,G,B,Z=7 -d half -d Z=float -o @depth.exr --ch R,G,B --origin -8-8 --fullsize 48x16+0+0 -o @overscan.exr");
        foreach (var name in (string[])["float", "depth", "overscan"])
        {
            _room.Apply($"@{name}.exr -o @{name}.dpx").Succeeds();
            Assert.All(_room.Values($"{name}.dpx"), value => Assert.Equal(0.18, value, 0.002));
        }
    }

    [SkippableFact]
    public void Real_files_are_read_and_a_deep_one_is_refused_by_name()
    {
        Assert.Contains(
            "deep", Assert.Throws<ColorPipeException>(() => PictureInfo.Read(Needs.Data("images/exr/Trunks.exr"))).Message);
        var files = Directory.GetFiles(Needs.Data("images/exr"), "t*.exr");
        Run.Peer("oiiotool", [.. files.SelectMany((file, i) => new[]
        {
            file, "--croptofull", "--origin", "+0+0", "--fullpixels", "-d", "float", "-o", _room[$"{i}.tif"],
        })]).Succeeds();
        Assert.All(files, (file, i) => Assert.True(Pictures.Values(Picture.Load(file)).SequenceEqual(_room.Values($"{i}.tif"))));
    }
}
