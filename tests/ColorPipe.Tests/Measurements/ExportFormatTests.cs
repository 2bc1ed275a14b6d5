using static System.FormattableString;
using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

/// <summary>The exports of other calibration programs, each with simulated readings.</summary>
public class ExportFormatTests
{
    private const string CheckerHeader = "\"Color\";\"X\";\"Y\";\"Z\";\"R\";\"G\";\"B\";\"deltaE\"\n";

    private const string GreyRun = """
        "% White";"0.000000";"50.228310";"75.000000";"100.000000"
        "X";"0.1";"19";"-99999.992188";"95"
        "Y";"0.1";"20";"-99999.992188";"100"
        "Z";"0.1";"22";"-99999.992188";"109"
        "R";"0.1";"20";"0";"100"
        "G";"0.1";"20";"0";"100"
        "B";"0.1";"20";"0";"100"
        "ColorTemp";"5454";"6500";"0";"6500"
        "DeltaE";"0";"0";"0";"0"

        """;

    private const string GreySheet = "\"Measure\";\"0\";\"1\";\"2\";\"3\"\n" + GreyRun;

    private static string Cxf2 => "<c:CxF xmlns:c='http://colorexchangeformat.com/v2'><c:Palette><c:ColorSet>\n"
        + Rows((_, c, v) => $"""
            <c:Color><c:ColorSpaceEmissiveCIEXYZ><c:X>{v.X}</c:X><c:Y>{v.Y}</c:Y><c:Z>{v.Z}</c:Z></c:ColorSpaceEmissiveCIEXYZ>
            <c:ColorSpaceRGB><c:Red>{c.R}</c:Red><c:Green>{c.G}</c:Green><c:Blue>{c.B}</c:Blue>
            <c:ColorDepth>ColorDepth_8</c:ColorDepth></c:ColorSpaceRGB></c:Color>
            """)
        + "</c:ColorSet></c:Palette></c:CxF>";

    private static string Report => $"""
        <!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.1//EN" "xhtml11.dtd">
        <html><head><title>Measurement Report 3.8.9.3 — Screen 1</title>
        <script>var SIMULATION_PROFILE = "", x = e['FF_data_in'].value; if (a < b && c) s = '<input type="' + t + '>';</script>
        </head><body><form>
        <input type="hidden" name="FF_display" value="Screen <1> & 2" />
        <input type="hidden" name="FF_datetime" value="2026-02-01 10:00:00" />
        <input type="hidden" name="FF_data_ref" value="{Ti3.Replace("\"", "&quot;").Replace("21.25", "22")}" />
        <input type="hidden" name="FF_data_in" value="{Ti3.Replace("\"", "&quot;")}" />
        </form></body></html>
        """;

    [Fact]
    public void HCFRs_grey_scale_takes_its_drive_from_the_levels_of_its_last_run()
    {
        Patch[] expected =
            [new(default, new(0.1, 0.1, 0.1)), new(Rgb.Grey(0.5022831), new(19, 20, 22)), new(Rgb.Grey(1), new(95, 100, 109))];
        var twice = Read(GreySheet.Replace("\"19\"", "\"18\"") + GreyRun);
        var workbook = Read(Xlsx(GreySheet.Replace("\"", "").Replace(';', ',')));
        Assert.All([Read(GreySheet), Read(GreySheet.Replace('.', ',')), twice, workbook], set => AreSame(expected, set.Patches));
        Assert.Contains("Left out patch 3: not measured.", twice.Notes);
        Assert.Contains(twice.Notes, note => note.Contains("last of the sheet's 2 runs"));

        var withSetUp = GreySheet.Replace("% White\";\"0.000000\";\"50.228310", "IRE\";\"7.5\";\"53.75");
        Assert.Equal([0, 0.5, 1], Read(withSetUp).Patches.Select(patch => patch.Rgb.G));
        AreSame(expected, Read("Measure;0.00;1.00;2.00;3.00\n" + GreyRun).Patches);
        IsRefused(GreyRun, "HCFR", "first row");
        IsRefused(GreySheet[..GreySheet.IndexOf("\"Z\"", StringComparison.Ordinal)], "HCFR", "rows X, Y and Z");
    }

    [Fact]
    public void HCFRs_primaries_take_their_drive_from_their_names()
    {
        var set = Read("Measure;Red;Green;Blue;Yellow;Cyan;Magenta\n"
            + "X;41;36;18;77;54;59\nY;21;72;7;93;79;28\nZ;2;12;95;14;107;97\n");
        Assert.Equal((new Rgb(0, 1, 1), new Xyz(54, 79, 107)), (set.Patches[4].Rgb, set.Patches[4].Xyz));
        Assert.Contains(set.Notes, note => note.Contains("75 %"));
    }

    [Fact]
    public void HCFRs_computed_RGB_is_never_taken_for_drive()
    {
        string[] colours = ["White", "Red", "Green", "Blue", "Cyan", "Magenta", "Yellow"];
        int[] channels = [7, 4, 2, 1, 3, 5, 6];
        var ramps = colours.Zip(channels).SelectMany(colour => Enumerable.Range(1, 10).Select(step => new ChartPatch(
            (new Vector3D(colour.Second / 4, colour.Second / 2 % 2, colour.Second % 2) * (step / 10.0)).AsRgb(),
            $"{colour.First} {step * 10}"))).Prepend(new(default, "Black")).ToList();
        string Sheet(IEnumerable<ChartPatch> patches, double gamma) => CheckerHeader + string.Concat(patches.Select(patch =>
        {
            var (x, y, z) = Primaries.Rec709.ToXyz() * ((Vector3D)patch.Rgb).Map(drive => 100 * Math.Pow(drive, 2.2));
            var (r, g, b) = ((Vector3D)patch.Rgb).Map(drive => 100 * Math.Pow(drive, gamma));
            return Invariant($"{patch.Name};{x:F6};{y:F6};{z:F6};{r:F6};{g:F6};{b:F6};0\n");
        }));

        IsRefused(Sheet(ramps.Skip(1), 2.2), "HCFR", "computed from XYZ");
        foreach (var set in new[] { Read(Sheet(ramps, 2.2)), Read(Sheet(ramps, 1)) })
            Assert.All(ramps.Zip(set.Patches), two => Assert.Equal(0, ((Vector3D)two.First.Rgb - two.Second.Rgb).Length, 1e-9));
        Assert.Equal(70, Read(Sheet(ramps.Skip(1), 1)).Patches.Count);
    }

    [Fact]
    public void CxF2_DisplayCALs_report_and_each_tag_of_a_profile_are_recognised_and_read()
    {
        var deflated = IccWithCxf(Bytes(Cxf))[156..];
        byte[][] files =
        [
            Bytes(Cxf2), IccWithTarg(Cxf2), Bytes(Report), Icc("CIED", Bytes($"text\0\0\0\0{Ti3}")),
            Icc("CxF ", [.. "ZXML\0\0\0\0"u8, .. deflated]), Icc("CxF ", [.. "ZXML\0\0\0\0\0\0\0\u0001"u8, .. deflated]),
        ];
        using var scratch = new Scratch();
        foreach (var path in files.Select(bytes => scratch.Write("readings", bytes)))
        {
            Assert.True(MeasurementSet.IsMeasurementFile(path));
            IsTheDisplay(MeasurementSet.Load(path));
        }

        IsRefused(() => Read(Icc("CxF ", [.. "ZXML\0\0\0\0"u8, .. deflated[..2], 0xFF, .. deflated[3..]])), "damaged");
        IsRefused(() => Read(Icc("CxF ", [.. "ZXML"u8, .. new byte[20]])), "does not read");
    }

    [Fact]
    public void DisplayCALs_report_gives_its_own_facts_and_says_what_its_RGB_is()
    {
        var set = Read(Report);
        Assert.Equal(("Screen <1> & 2", new DateTime(2026, 2, 1, 10, 0, 0)), (set.Device, set.Measured));
        Assert.Equal("2 100 0 0 41.25 21.25 1.9375", Report.Split('\n')[set.Patches[1].Line - 1]);
        Assert.Contains(Read(Report.Replace("PROFILE = \"", "PROFILE = \"Rec709")).Notes, note => note.Contains("into 'Rec709'"));
        IsRefused(Report.Replace("Measurement Report", "Self Check Report"), "come from a profile");
        IsRefused(Report[..^100], "cut off");
    }

    [Theory]
    [InlineData("COLORHCF\u0003\0\0\0", "HCFR .chc")]
    [InlineData("Num;Name;Export Date;Sensor;Generator;Infos\n", "general sheet")]
    [InlineData("Wavelength {nm};Red;Green;Blue;White\n380;0;0;0;0\n", "spectral sheet")]
    [InlineData("PK\u0003\u0004mimetypeapplication/vnd.oasis.opendocument.spreadsheet", "OpenDocument")]
    [InlineData("PK\u0003\u0004display.ti3", "archive")]
    [InlineData("%PDF-1.7", "PDF")]
    [InlineData("<CXF><Name/></CXF>", "CxF1")]
    [InlineData("<html><title>Display Uniformity Check Report 3.8</title></html>", "uniformity")]
    [InlineData("<html><title>Measurement Report</title></html>", "not a DisplayCAL")]
    [InlineData("CCSS\nBEGIN_DATA_FORMAT\nSPEC_380\nEND_DATA_FORMAT\nBEGIN_DATA\n1\nEND_DATA", ".ccss")]
    [InlineData("CGATS.17\nBEGIN_DATA_FORMAT\nCMYK_K LAB_L\nEND_DATA_FORMAT\nBEGIN_DATA\n1 1\nEND_DATA", "CMYK")]
    public void A_kind_that_is_not_read_is_named(string text, string kind) => IsRefused(text, kind);

    [Theory]
    [InlineData("Color Checker 10", 0.5, true)]
    [InlineData("colour-checker_white", 1, true)]
    [InlineData("Macbeth Checker black", 0, true)]
    [InlineData("Checker white", 1, false)]
    [InlineData("ANSI 3", 0, false)]
    public void Only_a_grey_can_be_a_square_of_the_chequerboard(string name, double grey, bool isPlain)
    {
        Assert.Equal(isPlain, new Patch(Rgb.Grey(grey), default) { Name = name }.IsPlain);
        Assert.True(new Patch(new(0.5, 0.3, 0.2), default) { Name = name }.IsPlain);
    }
}
