using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>TIFF of other depths, JPEG and JPEG 2000, as the peers write and read them.</summary>
public sealed class MorePictureKindsTests : IDisposable
{
    private const string Ramps = "--pattern fill:topleft=0,0.2,1,1:topright=1,0,0,0.5:bottomleft=0,1,0,0:bottomright=1,1,0.3,1";

    private readonly Darkroom _room = new();

    public void Dispose() => _room.Dispose();

    [SkippableFact]
    public void Tiff_of_every_depth_reads_as_in_OpenImageIO()
    {
        string[] depths = ["float", "half", "uint10", "uint12"];
        string[] layouts =
            ["--compression none", "--compression zip", "--compression lzw --planarconfig separate", "--tile 16 16"];
        var cases = (from layout in layouts from depth in depths select $"{layout} -d {depth}").ToList();
        _room.Oiio("--pattern noise:type=uniform:min=-0.5:max=3 37x21 4 --attrib tiff:half 1 "
            + string.Join(' ', cases.Select((words, i) => $"{words} -o @{i}.tif")));
        _room.Oiio(string.Join(' ', cases.Select((_, i) => $"@{i}.tif -d float -o @{i}.exr")));
        Assert.All(cases, (words, i) =>
        {
            Assert.Equal(((int[])[32, 16, 10, 12])[i % depths.Length], PictureInfo.Read(_room[$"{i}.tif"]).Depth);
            AssertNear($"{i}.exr", $"{i}.tif", words.Contains("uint", StringComparison.Ordinal) ? 1.5 / 65535 : 0);
        });
    }

    [SkippableFact]
    public void Float_and_half_TIFF_keep_their_depth()
    {
        _room.Scratch.Write("wide.cube", "LUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0 16\n0 0 0\n16 16 16\n");
        _room.Oiio("--pattern constant:color=8,0.5,2 5x3 3 -d float -o @float.tif --attrib tiff:half 1 -d half -o @half.tif");
        _room.Apply("@float.tif @half.tif -o @out", "wide").Succeeds();
        var said = _room.Oiio("--info @out/float.tif @out/half.tif @float.tif --diff");
        Assert.Matches("(?s)float tiff.*half tiff", said);
        AssertNear("float.tif", "out/float.tif", 0);
    }

    /// <summary>T.81 leaves the rounding of the transform, and the way chroma is enlarged, to the decoder.</summary>
    [SkippableFact]
    public void Jpeg_reads_as_in_OpenImageIO_and_upright()
    {
        var turns = Enumerable.Range(1, 8).Select(code => $"--attrib Orientation {code} -o @turn{code}.jpg");
        _room.Oiio($"{Ramps} 45x30 3 -o @420.jpg --dup --ch R -o @grey.jpg --pop --attrib jpeg:subsampling 4:4:4 -o @444.jpg "
            + $"--attrib jpeg:progressive 1 -o @progressive.jpg {string.Join(' ', turns)}");
        var names = Directory.GetFiles(_room.Scratch.Folder, "*.jpg").Select(Path.GetFileName).ToList();

        // OpenImageIO 2.4 exchanges 5 and 7. Exif defines 5 as the transpose, and ffmpeg agrees.
        static string Turn(string? name) =>
            name switch { "turn5.jpg" => "--transpose", "turn7.jpg" => "--transpose --rotate180", _ => "--reorient" };
        _room.Oiio(string.Join(' ', names.Select(name => $"@{name} {Turn(name)} --attrib Orientation 1 -o @{name}.tif")));
        Assert.All(names, name => AssertNear($"{name}.tif", name!, 3.01 / 255));
    }

    [SkippableFact]
    public void Jpeg_2000_reads_every_code()
    {
        Pictures.Noise(33, 40, SampleType.Bits16).Save(_room["16.png"]);
        Pictures.Noise(33, 40, SampleType.Bits8, PictureChannels.Rgba).Save(_room["8.png"]);
        _room.Ffmpeg("-i @16.png -i @8.png -map 0 -c:v libopenjpeg -format j2k @16.j2k -map 1 -c:v libopenjpeg @8.jp2");
        AssertNear("16.png", "16.j2k", 0);
        AssertNear("8.png", "8.jp2", 0);
    }

    [SkippableTheory]
    [InlineData("2k")]
    [InlineData("4k")]
    public void The_frames_of_a_DCP_read_as_in_OpenJPEG(string profile)
    {
        _room.Ffmpeg("-f lavfi -i testsrc2=s=128x64 -frames:v 1 -pix_fmt xyz12le -c:v libopenjpeg -format j2k "
            + $"-profile cinema{profile} -cinema_mode {profile}_24 @a.j2c");
        _room.Oiio("@a.j2c -d uint16 -o @a.tif");
        var info = PictureInfo.Read(_room["a.j2c"]);
        Assert.Equal(12, info.Depth);
        Assert.Contains("X′Y′Z′", Assert.Single(info.Notes));
        AssertNear("a.tif", "a.j2c", 1.1 / 4095);
    }

    [SkippableFact]
    public void Damaged_files_give_a_picture_or_our_own_error_and_false_sizes_cost_no_memory()
    {
        _room.Oiio($"{Ramps} 32x32 3 -d uint8 -o @a.jpg -o @a.jp2");
        var random = new Random(3);
        foreach (var name in (string[])["a.jpg", "a.jp2"])
        {
            var seed = File.ReadAllBytes(_room[name]);
            Assert.Contains("cut short", Refusal(seed[..^20]));
            var size = seed.AsSpan().LastIndexOf((ReadOnlySpan<byte>)(name == "a.jpg" ? [0xFF, 0xC0] : [0xFF, 0x51]));
            var huge = name == "a.jpg" ? seed.With(size + 5, 0x2AF82AF8) : seed.With(size + 6, 40_000).With(size + 10, 40_000);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.NotNull(Refusal(huge));
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
            var mutants = Enumerable.Range(0, 150)
                .Select(_ => seed.With(random.Next(size, seed.Length), (uint)random.Next(256), 1));
            Assert.Contains(mutants.Select(Refusal).ToList(), refusal => refusal is not null);
        }
    }

    [SkippableFact]
    public void A_JPEG_beside_other_frames_is_not_one_of_them()
    {
        _room.Oiio("--create 8x8 3 -o @slate.jpg");
        Assert.Equal("JPEG", PictureInfo.Read(_room.Scratch.Folder).Kind);
        Pictures.Noise(4, 4, SampleType.Bits10).Save(_room["s.1.dpx"]);
        Assert.Equal(1, PictureInfo.Read(_room.Scratch.Folder).FrameCount);
    }

    private string? Refusal(byte[] file)
    {
        try
        {
            Picture.Load(_room.Scratch.Write("mutant", file));
            return null;
        }
        catch (ColorPipeException error) when (error.File == _room["mutant"])
        {
            return error.Message;
        }
    }

    private void AssertNear(string expected, string actual, double tolerance)
    {
        Assert.Equal(PictureInfo.Read(_room[expected]).Width, PictureInfo.Read(_room[actual]).Width);
        Assert.Equal(_room.Values(expected).Length, _room.Values(actual).Length);
        Assert.InRange(_room.Values(expected).Zip(_room.Values(actual), (a, b) => Math.Abs(a - b)).Max(), 0, tolerance);
    }
}
