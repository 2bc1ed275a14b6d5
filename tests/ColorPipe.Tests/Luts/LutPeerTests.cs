using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Xunit.Abstractions;
using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class LutPeerTests(ITestOutputHelper output) : IDisposable
{
    /// <summary>One of the corrections in the real .ccc and .cdl.</summary>
    private static readonly LutReadOptions Choice = new() { CdlId = "cc0002" };

    /// <summary>
    /// Real files that OpenColorIO refuses: four Resolve cubes with a title, and two that are meant to be broken.
    /// </summary>
    private static readonly string[] RefusedByOpenColorIO =
    [
        "Demo.cube", "Exception_Raising.spi1d", "LogC_Video.cube", "Three_Dimensional_Table_With_Shaper.cube",
        "eotf_sRGB_3D.cube", "error_truncated_file.3dl",
    ];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SkippableTheory]
    [InlineData(Interpolation.Tetrahedral)]
    [InlineData(Interpolation.Trilinear)]
    public void Real_files_give_the_values_of_OpenColorIO(Interpolation interpolation)
    {
        var files = RealFiles()
            .Where(path => !path.Contains("illegal") && !path.EndsWith(".png", StringComparison.Ordinal)).ToList();
        Rgb[] colours = [.. Colours(150), .. Colours(50, -0.5, 3.5), Rgb.Grey(0), Rgb.Grey(1)];
        var results = OpenColorIO.Apply(files.Select(AsClf3).Select(VltAsCube), colours, interpolation, Choice.CdlId!);

        // OpenColorIO has no reader for .vlt, and from a copy named .cube gives its 12-bit codes as they stand.
        var vlt = files.FindIndex(path => path.EndsWith(".vlt", StringComparison.Ordinal));
        results[vlt] = [.. results[vlt]!.Select(codes => ((Vector3D)codes * (1.0 / 4095)).AsRgb())];

        // A CLF file that names tetrahedral interpolation yields to a caller who asks for trilinear, and in OpenColorIO does not.
        var errors = files.Zip(results).Where(file => file.Second is not null)
            .Where(file => interpolation == default || !File.ReadAllText(file.First).Contains("\"tetrahedral\""))
            .Select(file => (file.First, Error: BeyondRounding(Lut.Load(file.First, Choice), colours, file.Second!, interpolation)))
            .OrderByDescending(file => file.Error).ToList();
        output.WriteLine($"{errors.Count} of {files.Count} files; worst: {string.Join(", ", errors.Take(8))}");
        var refused = files.Zip(results).Where(file => file.Second is null).Select(file => Path.GetFileName(file.First));
        Assert.Equal(RefusedByOpenColorIO, refused.Order(StringComparer.Ordinal));
        Assert.All(errors, file => Assert.True(file.Error < 1e-4, file.ToString()));
    }

    [SkippableFact]
    public void Real_files_load_unless_they_are_meant_to_be_broken() => Assert.All(RealFiles(), path =>
    {
        if (!Regex.IsMatch(path, "illegal|error_|Exception_"))
        {
            Assert.True(Lut.IsLutFile(path));
            Assert.NotEmpty(Lut.Load(path, Choice).Describe());
            return;
        }

        var error = Assert.Throws<ColorPipeException>(() => Lut.Load(path));
        Assert.Equal(path, error.File);
        output.WriteLine(error.Message[Path.GetDirectoryName(path)!.Length..]);
    });

    [SkippableFact]
    public void OpenColorIO_reads_what_we_write_with_the_same_results()
    {
        var wide = new Domain(new(-1, 0, 0.25), new(3, 2, 1));
        var dark = Lut.Sample(9, c => Look(c) is var (r, g, b) ? new(r / 4, g / 4, b / 4) : default);
        Lut[] luts =
        [
            .. new[] { 2, 3, 4, 17, 20 }.Select(size => new Lut(Cube(size))), dark,
            new(Cube(5, wide)), new(Curve(64)), new(Curve(64, wide)),
            new(Curve(33, Domain.Between(0, 4)), Cube(9, Domain.Between(0, 2))), new(Curve(33, wide), Cube(9, wide)),
            Read(Clf(ClfTests.EveryNode)), Read(Clf(ClfTests.EveryNode)).Invert(), new Lut(Curve(9)).Invert(),
        ];
        (string Extension, LutDialect Dialect)[] formats =
        [
            (".cube", default), (".cube", LutDialect.Adobe), (".cube", LutDialect.Resolve), (".3dl", LutDialect.Lustre),
            (".3dl", LutDialect.Flame), (".spi3d", default), (".spi1d", default), (".csp", default), (".clf", default),
        ];
        var files = new List<string>();
        foreach (var (index, plain) in luts.Index())
        {
            foreach (var (extension, dialect) in formats.Where(format => AddsACase(plain, format.Extension)))
            {
                var lut = new Lut(plain.Operations)
                {
                    Title = "A \"look\" <&>",
                    Comments = ["é"],
                    LegalRangeInput = dialect == default,
                };
                var size = lut.Operations is [Table3D { Domain.IsShared: true }] || extension is ".clf" or ".spi1d"
                    ? (int?)null
                    : 9;
                files.Add(_scratch[$"{index}-{dialect}{extension}"]);
                lut.Save(files[^1], new() { Dialect = dialect, Size = size, Clip = extension is ".3dl" or ".spi3d" });
            }
        }

        var colours = Colours(100, -0.3, 2);
        Assert.All(files.Zip(OpenColorIO.Apply(files, colours)), file =>
        {
            Assert.True(file.Second is not null, $"OpenColorIO refuses {file.First}");
            Assert.True(Worst(Lut.Load(file.First), colours, file.Second) is var error && error < 1e-4, $"{file.First}: {error}");
        });

        // Baking a long chain is slow, and gives a format that holds one plain cube nothing new to write.
        static bool AddsACase(Lut lut, string extension) => extension == ".spi1d"
            ? lut.Operations is [Table1D]
            : lut.Operations.Count <= 2 || extension is not (".3dl" or ".spi3d");
    }

    [SkippableFact]
    public void An_uneven_csp_pre_lut_and_an_uneven_3dl_mesh_follow_OpenColorIO()
    {
        const string PreLut = "5\n0 0.1 0.5 2 4\n0 0.3 0.6 0.9 1\n";
        string[] files =
        [
            _scratch.Write("a.csp", $"CSPLUTV100\n3D\n\n{PreLut}3\n-1 0 1\n0 0.2 1\n2\n0 2\n0.1 0.9\n\n2 2 2\n{Identity}"),
            _scratch.Write("b.3dl", "0 100 500 1023\n" + ThreeDlTests.Rows(4, 4095)),
        ];
        var colours = Colours(100, -1.5, 4.5);
        Assert.All(files.Zip(OpenColorIO.Apply(files, colours)), file =>
            Assert.InRange(Worst(Lut.Load(file.First), colours, file.Second!), 0, 1e-5));
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ffmpeg_reads_the_default_cube_with_the_same_results(bool withShaper)
    {
        var lut = new Lut(withShaper ? [Curve(33), Cube(17)] : [Cube(17)])
        {
            Title = "Look",
            Comments = [new string('x', 509) + "LUT_3D_SIZE 2", "two\nlines"],
            LegalRangeInput = true,
            LegalRangeOutput = true,
        };
        var report = lut.Save(_scratch["look.cube"]);
        Assert.InRange(CodesFromFfmpeg(lut, [], "lut3d=look.cube"), 0, 1.2 * 65535 * report.MaxError + 1.01);
    }

    [SkippableFact]
    public void Ffmpeg_reads_our_Hald_image_with_the_same_results()
    {
        var lut = new Lut(Cube(16));
        lut.Save(_scratch["look.png"]);
        Assert.InRange(CodesFromFfmpeg(lut, ["-i", "look.png"], "haldclut"), 0, 1.51);
    }

    [SkippableTheory]
    [InlineData("identity.png")]
    [InlineData("identity.tif")]
    public void The_Hald_identity_of_ffmpeg_is_an_identity(string name)
    {
        Run.Peer("ffmpeg", "-f", "lavfi", "-i", "haldclutsrc=4,format=rgb48le", "-frames:v", "1", _scratch[name]).Succeeds();
        Assert.True(Lut.IsLutFile(_scratch[name]));
        Agree(Lut.Sample(2, colour => colour), Lut.Load(_scratch[name]), 2e-5);
        Assert.Equal(16, Lut.Load(_scratch[name]).Bits);
    }

    [SkippableTheory]
    [InlineData(false, true)]
    [InlineData(true, true)]
    [InlineData(true, false)]
    public void LittleCms_reads_the_device_link_with_the_same_results(bool withShaper, bool withCube)
    {
        var lut = new Lut(
            [.. withShaper ? [Curve(33)] : Array.Empty<LutOperation>(), .. withCube ? [Cube(17)] : Array.Empty<LutOperation>()]);
        lut.Save(_scratch["link.icc"]);
        var colours = Colours(50);
        var error = Worst(lut, colours, LittleCms.Link(_scratch["link.icc"], colours));
        output.WriteLine($"{error * 65535} 16-bit codes");
        Assert.InRange(error, 0, 4.0 / 65535);
    }

    private static IEnumerable<string> RealFiles() =>
        Directory.GetFiles(Needs.Data("luts"), "*", SearchOption.AllDirectories).Order();

    /// <summary>
    /// OpenColorIO works in float. Where a matrix cancels large values, as after a camera's log curve, a small channel carries
    /// the rounding of the largest.
    /// </summary>
    private static double BeyondRounding(Lut lut, Rgb[] colours, Rgb[] expected, Interpolation interpolation) =>
        colours.Zip(expected, (colour, theirs) =>
        {
            var rounding = 1e-6 * ((Vector3D)theirs).Abs().Max;
            var apart = (Vector3D)lut.Apply(colour, interpolation) - theirs;
            return Distance(theirs, (theirs + apart.Map(step => step - Math.Clamp(step, -rounding, rounding))).AsRgb());
        }).Aggregate(Math.Max);

    private static double Worst(Lut lut, Rgb[] colours, Rgb[] expected, Interpolation interpolation = default)
    {
        Assert.Equal(colours.Length, expected.Length);
        return colours.Zip(expected).Select(pair => Distance(pair.Second, lut.Apply(pair.First, interpolation)))
            .Aggregate(Math.Max);
    }

    /// <summary>ST 2136-1 has the nodes of CLF 3, so a copy under that header serves an OpenColorIO from before it.</summary>
    private string AsClf3(string path) => !path.Contains("smpte_only") || path.Contains("pre-smpte") ? path : _scratch.Write(
        Path.GetFileName(path),
        Regex.Replace(
            Regex.Replace(File.ReadAllText(path), "clf:| id=\"[^\"]*\"|<Id>.*</Id>", ""), "\"ST2136-1:2024\"", "\"3\" id=\"a\""));

    private string VltAsCube(string path) =>
        path.EndsWith(".vlt", StringComparison.Ordinal) ? _scratch.Write("vlt.cube", File.ReadAllBytes(path)) : path;

    /// <summary>How far ffmpeg's results are from ours, in 16-bit codes. It truncates, which costs up to one.</summary>
    private double CodesFromFfmpeg(Lut lut, string[] inputs, string filter)
    {
        var codes = new byte[8 * 8 * 6];
        new Random(1).NextBytes(codes);
        _scratch.Write("in.raw", codes);
        string[] raw = ["-f", "rawvideo", "-pix_fmt", "rgb48le"];
        string[] arguments = [.. raw, "-s", "8x8", "-i", "in.raw", .. inputs, "-lavfi", filter, .. raw, "-"];
        var run = Run.Process(new(Needs.Program("ffmpeg"), arguments) { WorkingDirectory = _scratch.Folder }).Succeeds();
        return 65535 * Worst(lut, Pixels(codes), Pixels(run.Bytes));

        static Rgb[] Pixels(byte[] bytes) =>
        [
            .. MemoryMarshal.Cast<byte, ushort>(bytes.AsSpan()).ToArray().Chunk(3)
                .Select(pixel => new Rgb(pixel[0] / 65535.0, pixel[1] / 65535.0, pixel[2] / 65535.0)),
        ];
    }
}
