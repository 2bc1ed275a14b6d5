using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

/// <summary>The formats of single makers: Panasonic, FilmLight, Pandora, SideFX, Discreet and ArgyllCMS.</summary>
public sealed class HouseFormatTests : IDisposable
{
    private const string VltHeader = "# panasonic vlt file version 1.0\n# source vlt file \"\"\n";
    private const string HoudiniHeader = "Version 1\nFormat any\nType RGB\nFrom 0 2\nTo 0 1\nBlack 0\nWhite 1\nLength 2\n";

    private const string Cal = "CAL\nDEVICE_CLASS \"DISPLAY\"\nCOLOR_REP \"RGB\"\nBEGIN_DATA_FORMAT\nRGB_I RGB_R RGB_G RGB_B\n"
        + "END_DATA_FORMAT\nBEGIN_DATA\n0 0 0 0\n0.5 0.42 0.38 0.45\n1 0.83 0.75 0.92\nEND_DATA\n";

    private const string Readings = "CTI3\nBEGIN_DATA_FORMAT\nRGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\n"
        + "BEGIN_DATA\n0 0 0 0 0 0\nEND_DATA\n";

    private static readonly string Codes = "LUT_3D_SIZE 2\n\n" + Identity.Replace("1", "4095");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(VltHeader, "a.cube")]
    [InlineData("", "a.VLT")]
    public void A_vlt_holds_12_bit_codes_and_stays_right_as_a_cube(string header, string name)
    {
        var lut = Read(header + Codes, name);
        Near(Rgb.Grey(184 / 1023.0), lut.Apply(Rgb.Grey(184 / 1023.0)));
        lut.Save(_scratch["b.cube"]);
        Agree(lut, Lut.Load(_scratch["b.cube"]));
    }

    [Fact]
    public void Codes_are_never_taken_for_a_cube_nor_a_cube_for_codes()
    {
        Refused(() => Read(Codes), null, "integer codes", "LutReadOptions.Bits");
        Near(Rgb.Grey(1), Read(Codes, "a.cube", new() { Bits = 12 }).Apply(Rgb.Grey(1)));
        Near(Rgb.Grey(4095), Read(Codes.Replace("4095", "4095.0")).Apply(Rgb.Grey(1)));
        Refused(() => Read("LUT_3D_SIZE 2\n" + Identity, "a.vlt"), null, "not 12-bit codes");
    }

    [Fact]
    public void A_vlt_is_written_at_the_size_that_cameras_take()
    {
        var lut = new Lut(Cube(5));
        lut.Save(_scratch["a.vlt"]);
        Assert.StartsWith(VltHeader + "LUT_3D_SIZE 17\n\n82 41 123\n", File.ReadAllText(_scratch["a.vlt"]));
        Agree(lut, Lut.Load(_scratch["a.vlt"]), 0.501 / 4095);
    }

    // A peak of 1843 would be guessed as 10 bits.
    [Theory]
    [InlineData("# INPUT RANGE: 10\n# OUTPUT RANGE: 12\n")]
    [InlineData("# Output bit depth: 4095\n")]
    public void A_3dl_has_the_depth_that_its_comments_state(string comments)
    {
        var lut = Read(comments + "0 341 682 1023\n" + ThreeDlTests.Rows(4, 1843), "a.3dl");
        Assert.Equal(12, lut.Bits);
        Assert.Empty(lut.Comments.Concat(lut.Notes));
    }

    [SkippableFact]
    public void Small_files_and_our_own_give_the_values_of_OpenColorIO()
    {
        var rows = string.Concat(Cube(2).Values.ToArray().Chunk(3).Select(c => FormattableString.Invariant($"{c[0]} {c[1]} {c[2]}\n")));
        List<string> files =
        [
            _scratch.Write("a.cub", "# Truelight Cube v2.0\n# lutLength 3\n# iDims 3\n# oDims 3\n# width 2 2 2\n\n# InputLUT\n"
                + $"0 0 0\n0.2 0.5 0.7\n1 1 1\n\n# Cube\n{rows}\n# end\n\n# Truelight profile\ntitle{{made up}}\n"),
            _scratch.Write("a.mga", "#HEADER\n#END\n\nchannel 3d\nin 8\nout 1024\nformat lut\n\nvalues\tred\tgreen\tblue\n"
                + string.Concat(Enumerable.Range(0, 8).Select(i => $"{i} {i * 150} {i % 2 * 900} {1023 - i * i * 20}\n"))),
            _scratch.Write("pre.lut", HoudiniHeader.Replace("RGB", "3D+1D").Replace("Length 2", "Length 2 3")
                + $"LUT:\nPre {{\n0\n0.7\n1\n}}\n3D {{\n{rows}}}\n"),
            _scratch.Write("old.lut", Column(256, i => i * i / 255)),
            _scratch.Write("12to10log.lut", "LUT: 1 4096\n" + Column(4096, i => (int)Math.Sqrt(i) * 16)),
            _scratch.Write("three.lut", "# Comment\nLUT: 3 256 4096\n" + Column(768, i => i % 256 * (8 + i / 256 * 4))),
            _scratch.Write("half.lut", "LUT: 1 65536 65536f\n" + Column(65536, i => i ^ 0x8000)),
        ];
        var square = Table1D.Sample(9, Domain.Unit, grey => Rgb.Grey(grey.R * grey.R));
        foreach (var (index, lut) in new Lut[] { new(Cube(4)), new(square), new(square, Cube(3)), new(Curve(5), Cube(3)) }.Index())
        {
            foreach (var extension in new[] { ".cub", ".lut", ".m3d", ".ctf" })
            {
                files.Add(_scratch[index + extension]);
                var report = lut.Save(files[^1], new() { Size = index == 0 || extension == ".ctf" ? null : index == 1 && extension != ".m3d" ? 130 : 9 });
                Agree(lut, Lut.Load(files[^1]), report.MaxError * 1.2 + 1e-6);
            }
        }

        files.Add(_scratch["wide.lut"]);
        new Lut(Cube(3, Domain.Between(-1, 2))).Save(files[^1]);
        var colours = Colours(60, -0.2, 2.2);
        Assert.All(files.Zip(OpenColorIO.Apply(files, colours)), file =>
        {
            Assert.True(file.Second is not null, $"OpenColorIO refuses {file.First}");
            var lut = Lut.Load(file.First);
            Assert.All(colours.Zip(file.Second), pair => Near(pair.Second, lut.Apply(pair.First), 1e-5));
        });

        static string Column(int count, Func<int, int> code) => string.Concat(Enumerable.Range(0, count).Select(i => $"{code(i)}\n"));
    }

    [Fact]
    public void A_Houdini_LUT_may_have_a_curve_for_each_channel() =>
        Near(new(0.5, 1, 0.25), Read(HoudiniHeader + "LUT:\nR { 0 1 }\nG{\n0\n2\n}\nB { 0 0.5 }\n", "a").Apply(Rgb.Grey(1)));

    [Theory]
    [InlineData(HoudiniHeader + "Sampling Log\nLUT:\n", "a", 9, "logarithmic Sampling")]
    [InlineData(HoudiniHeader + "LUT:\nR { 0 1 2 }\n", "a", 10, "2 values")]
    [InlineData(HoudiniHeader + "LUT:\nR { 0 1 }\n", "a", 10, "its G table")]
    [InlineData("LUT12\n0 0 0 0\n", "a.lut", 1, "'LUT12'")]
    [InlineData("LUT: 1 3\n0\n1\n2\n", "a", null, "LutReadOptions.Bits")]
    [InlineData("LUT: 1 2 256\n0\n4095\n", "a", null, "no 8-bit code")]
    [InlineData("channel 1d\nin 8\n", "a", 1, "'CHANNEL 1D'")]
    [InlineData("# Truelight Cube v2.0\n# lutLength 2\n# InputLUT\n0 0 0\n1 1 1\n2 2 2\n", "a", 6, "no table")]
    [InlineData(Readings, "a.ti3", null, "no CAL table")]
    [InlineData("some notes\n", "a.txt", null, "no LUT")]
    public void A_broken_file_is_refused_with_its_cause(string text, string name, int? line, string cause) =>
        Refused(() => Read(text, name), line, cause);

    [Fact]
    public void Convert_takes_the_CAL_table_of_readings_which_are_still_no_LUT()
    {
        var path = _scratch.Write("a.ti3", Readings + Cal);
        Assert.False(Lut.IsLutFile(path));
        Run.Tool("convert", path, "-o", _scratch["a.cal"]).Succeeds();
        Near(new(0.21, 0.38, 0.685), Lut.Load(_scratch["a.cal"]).Apply(new(0.25, 0.5, 0.75)));
        Near(new(0.42, 0.19, 0.92), Read(Cal.Replace("0.5 0.42", "0.2 0.42"), "a").Apply(new(0.2, 0.1, 1)), 1e-5);
        Refused(() => Read(Cal.Replace("0.38", "38"), "a"), 9, "0 to 1");
        Refused(() => new Lut(Cube(2)).Save(_scratch["b.cal"]), null, "mixes channels");
    }

    [SkippableFact]
    public void ArgyllCMS_reads_our_cal_with_the_same_results()
    {
        var lut = new Lut(Curve(256)) { Title = "A \"title\"" };
        lut.Save(_scratch["a.cal"]);
        var colours = Colours(20);
        var run = Run.Process(
            new(Needs.Program("xicclu"), ["-v0", _scratch["a.cal"]]), LittleCms.Lines(colours.Select(colour => (Vector3D)colour)));
        var results = LittleCms.Triples(run.Succeeds().Out).ToList();
        Assert.Equal(colours.Length, results.Count);
        Assert.All(colours.Zip(results), pair => Near(pair.Second.AsRgb(), lut.Apply(pair.First), 2e-5));
    }
}
