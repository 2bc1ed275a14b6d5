using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class LutSaveTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> CubeFormats => [".cube", ".3dl", ".spi3d", ".csp", ".clf", ".png", ".icc", ".ctf", ".cub", ".m3d"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(CubeFormats))]
    public void Small_sizes_are_written_and_known_again_by_content_with_the_error_reported(string extension)
    {
        foreach (var size in new[] { 2, 3, 4, 5, 6, 9, 16 })
        {
            var lut = new Lut(Cube(size)) { Title = "Print <é>", LegalRangeOutput = true };
            var report = lut.Save(_scratch["a" + extension]);
            File.Move(_scratch["a" + extension], _scratch["nameless"], overwrite: true);
            Assert.True(Lut.IsLutFile(_scratch["nameless"]), $"Size {size}");
            var back = Lut.Load(_scratch["nameless"]);
            var isResampled = extension == ".png" && size is not (4 or 9 or 16);
            Assert.Equal(isResampled, report.Notes.Any(note => note.Contains("resampled")));
            Assert.Equal(isResampled, back.Describe()[0].Size != size);
            Assert.InRange(report.MaxError, 0, back.Bits is { } bits ? 0.51 / Entries.MaxCode(bits) : 0);
            Agree(lut, back, report.MaxError * 1.1);
            Assert.Equal(extension == ".icc" ? "Print <?>" : lut.Title, back.Title);
            Assert.Equal((false, true), (back.LegalRangeInput, back.LegalRangeOutput));
        }
    }

    [Theory]
    [InlineData(".cube")]
    [InlineData(".3dl")]
    public void The_largest_usual_size_is_written(string extension)
    {
        var lut = new Lut(Cube(129));
        Assert.Empty(lut.Save(_scratch["a" + extension]).Notes);
        Agree(lut, Lut.Load(_scratch["a" + extension]), 0.501 / 4095);
    }

    [Theory]
    [MemberData(nameof(CubeFormats))]
    [InlineData(".spi1d")]
    [InlineData(".hlsl")]
    public void A_locale_with_a_decimal_comma_its_own_minus_or_a_dotless_i_gives_the_same_bytes_in_and_out(string extension)
    {
        var domain = Domain.Between(-0.5, 1.5);
        var lut = extension == ".spi1d" ? new Lut(Curve(5, domain)) : new Lut(Curve(5, domain), Cube(4));
        var culture = CultureInfo.CurrentCulture;
        try
        {
            var results = new[] { "", "sv-SE", "tr-TR" }.Select(name =>
            {
                CultureInfo.CurrentCulture = new(name);
                var notes = string.Concat(lut.Save(_scratch["a" + extension], new() { Size = 4, Clip = true }).Notes);
                var colour = extension == ".hlsl" ? default : Lut.Load(_scratch["a" + extension]).Apply(new(0.2, 0.5, 0.8));
                return (Convert.ToHexString(File.ReadAllBytes(_scratch["a" + extension])), notes, colour);
            });
            Assert.Single(results.Distinct());
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Theory]
    [MemberData(nameof(CubeFormats))]
    public void Bits_rounds_the_nodes_to_codes(string extension)
    {
        var report = new Lut(Cube(4)).Save(_scratch["a" + extension], new() { Bits = 8 });
        Assert.InRange(report.MaxError, 0.3 / 255, 0.5001 / 255);
        var cube = ShapedCube.From(Lut.Load(_scratch["a" + extension]))!.Cube!;
        Assert.All(cube.Values.ToArray(), value => Assert.Equal(Math.Round(value * 255), value * 255, 1e-4));
    }

    [Fact]
    public void The_error_of_a_resample_is_that_of_a_chord_under_a_parabola()
    {
        var report = Lut.Sample(33, c => c with { R = c.R * c.R }).Save(_scratch["a.cube"], new() { Size = 5 });
        Assert.Equal(0.25 * 0.25 / 4, report.MaxError, 1e-5);
        Assert.Equal(0.125, report.WorstInput.R % 0.25, 1e-3);
    }

    [Theory]
    [InlineData(".cube", 1e-6)]
    [InlineData(".clf", 1e-6)]
    [InlineData(".csp", 1e-5)]
    public void A_shaper_and_a_wide_domain_are_kept_where_the_format_holds_them(string extension, double tolerance)
    {
        var lut = new Lut(Curve(17, Domain.Between(-1, 4)), Cube(5, new(Rgb.Grey(0), new(1, 2, 0.5))));
        Assert.InRange(lut.Save(_scratch["a" + extension]).MaxError, 0, tolerance);
        Agree(lut, Lut.Load(_scratch["a" + extension]), tolerance, -2, 5);
    }

    [Theory]
    [InlineData(".3dl")]
    [InlineData(".spi3d")]
    [InlineData(".png")]
    [InlineData(".icc")]
    public void A_wide_domain_is_refused_unless_it_may_be_clipped(string extension)
    {
        var (lut, path) = (new Lut(Cube(2, Domain.Between(-1, 3))), _scratch.Write("a" + extension, "old"));
        Refused(() => lut.Save(path), null, "-1 to 3", "LutSaveOptions.Clip = true");
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Contains(lut.Save(path, new() { Clip = true, Size = 4 }).Notes, note => note.Contains("clipped"));
        Agree(lut, Lut.Load(path), 1e-3, 0, 1);
    }

    [Theory]
    [InlineData(".3dl")]
    [InlineData(".png")]
    [InlineData(".icc")]
    public void Entries_above_1_are_refused_by_an_integer_format_unless_they_may_be_clipped(string extension)
    {
        var (lut, path) = (Lut.Sample(4, c => c with { G = 1.1 * c.G }), _scratch["a" + extension]);
        Refused(() => lut.Save(path), null, "1.1", "LutSaveOptions.Clip = true");
        Assert.Equal(0.1, lut.Save(path, new() { Clip = true }).MaxError, 1e-6);
        Near(Rgb.Grey(1), Lut.Load(path).Apply(Rgb.Grey(1)));
    }

    [Fact]
    public void A_Lustre_mesh_is_never_resampled_in_silence()
    {
        var (lut, path) = (new Lut(Cube(6)), _scratch["a.3dl"]);
        Refused(() => lut.Save(path, new() { Dialect = LutDialect.Lustre, Size = 6 }), null, "LutSaveOptions.Size = 9");
        Assert.Contains("resampled to 9³", Assert.Single(lut.Save(path, new() { Dialect = LutDialect.Lustre }).Notes));
    }

    [Fact]
    public void A_log_shaper_sets_the_domain_and_a_lone_formula_says_what_it_covers()
    {
        var log = Read(Clf(Node("Log", "style='log10'")));
        var report = log.Then(new(Cube(3))).Save(_scratch["a.cube"]);
        Assert.Equal((Rgb.Grey(1), Rgb.Grey(10)), (report.Steps[0].InputMin, report.Steps[0].InputMax));
        Assert.InRange(report.MaxError, 0, 1e-6);
        Assert.Contains(log.Invert().Save(_scratch["a.cube"]).Notes, note => note.Contains("LutSaveOptions.Domain"));
    }

    [Fact]
    public void What_cannot_be_written_is_refused()
    {
        var lut = new Lut(Cube(2));
        Refused(() => lut.Save(_scratch["a.spi1d"]), null, "mixes channels");
        Refused(() => lut.Save(_scratch["a.spimtx"]), null, "one matrix");
        Refused(() => lut.Save(_scratch["a.doc"]), null, "extension");
        Refused(() => lut.Save(_scratch["a.cube"], new() { Size = 257 }), null, "256");
        Refused(() => lut.Save(_scratch["a.csp"], new() { Dialect = LutDialect.Resolve }), null, "LutSaveOptions.Dialect");
        Assert.Empty(Directory.GetFiles(_scratch.Folder));
    }

    [Theory]
    [MemberData(nameof(CubeFormats))]
    public void A_title_or_comment_cannot_break_out_of_its_place(string extension)
    {
        string[] comments =
            ["END METADATA", "a\nDOMAIN_MAX 9 9 9", "</Description>\0\uD800", "LUT_3D_SIZE 3", "3DMESH", "ProcessList"];
        var lut = new Lut(Cube(4)) { Title = "\"\rLUT_1D_SIZE 2\n", Comments = comments };
        lut.Save(_scratch["a" + extension]);
        Agree(lut, Lut.Load(_scratch["a" + extension]), 2e-4);
    }
}
