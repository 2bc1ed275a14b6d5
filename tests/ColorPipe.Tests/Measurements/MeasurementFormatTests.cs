using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

public class MeasurementFormatTests
{
    private const string Flag = "NORMALIZED_TO_Y_100 \"YES\"";
    private const string Fields = "BEGIN_DATA_FORMAT\nRGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\n";

    [Fact]
    public void A_ti3_is_read_in_nits_past_its_free_text_and_second_table()
    {
        var set = Read(Ti3);
        IsTheDisplay(set);
        Assert.Equal([17, 18, 19, 20], set.Patches.Select(patch => patch.Line));
        Assert.Equal(("Probe #2", new DateTime(2025, 6, 4, 3, 24, 5), 100), (set.Instrument, set.Measured, set.RgbScale));
    }

    [Fact]
    public void A_ti3_with_no_flag_is_normalised() => IsTheDisplay(Read(Ti3.Replace(Flag, "")));

    [Theory]
    [InlineData("NORMALIZED_TO_Y_100 \"NO\"")]
    [InlineData("NORMALIZED_TO_Y_100 \"NO\"\nLUMINANCE_XYZ_CDM2 \"190.5 200 217.75\"")]
    [InlineData("LUMINANCE_XYZ_CDM2 \"190.5 200 217.75\"")]
    public void An_absolute_ti3_is_not_scaled_again(string keywords) => IsTheDisplay(Read(
        $"CTI3\n{keywords}\n{Fields}BEGIN_DATA\n"
        + Rows((_, c, v) => $"{c.R * 100} {c.G * 100} {c.B * 100} {v.X} {v.Y} {v.Z}") + "END_DATA"));

    [Fact]
    public void A_ti3_with_no_luminance_is_relative_until_given_one()
    {
        var text = Ti3.Replace("LUMINANCE_XYZ", "# ");
        Assert.True(Read(text).IsRelative);
        IsTheDisplay(Read(text, new() { WhiteLuminance = 200 }));
    }

    [Fact]
    public void Loose_CGATS_is_read() => IsTheDisplay(Read("Reference File\n\nINSTRUMENT\tA probe\t\t\nBEGIN_DATA_FORMAT\n"
        + "SAMPLE_ID\tSAMPLE_NAME\tRGB_R\tRGB_G\tRGB_B\nXYZ_X\tXYZ_Y\tXYZ_Z\t\nEND_DATA_FORMAT\nBEGIN_DATA\n"
        + Rows((i, c, v) => $"0000\tPatch {i}\t{c.R * 255:F2}\t {c.G * 255:F2}\t{c.B * 255:F2}\t{v.X}\t{v.Y}\t{v.Z}\t")
        + "END_DATA"));

    [Fact]
    public void Calibration_curves_under_the_readings_are_pointed_out()
    {
        Assert.DoesNotContain("CAL", string.Concat(Read(Ti3).Notes));
        Assert.Contains("CAL", string.Concat(Read(Ti3.Replace("1 1 1 1\n", "1 1 0.96 0.9\n")).Notes));
    }

    [Fact]
    public void CGATS_Lab_takes_the_white_of_its_weighting_function()
    {
        var text = "CGATS.17\nWEIGHTING_FUNCTION \"ILLUMINANT, D65\"\nWEIGHTING_FUNCTION \"OBSERVER, 2 degree\"\n"
            + Fields.Replace("XYZ_X XYZ_Y XYZ_Z", "LAB_L LAB_A LAB_B") + "BEGIN_DATA\n255 255 255 100 0 0\nEND_DATA";
        AreSame([new(Rgb.Grey(1), new(95.046, 100, 108.906))], Read(text).Patches, 0.001);
        Assert.DoesNotContain("observer", string.Concat(Read(text).Notes));
        Assert.Contains("observer '10 degree'", string.Concat(Read(text.Replace("2 degree", "10 degree")).Notes));
        IsRefused(text.Replace("D65", "A"), "illuminant 'A'", "MeasurementReadOptions.LabWhite");
    }

    [Fact]
    public void CGATS_xyY_may_wrap() => IsTheDisplay(Read(
        Fields.Replace("XYZ_X XYZ_Y XYZ_Z", "XYY_X XYY_Y XYY_CAPY") + "BEGIN_DATA\n"
        + Rows((_, c, v) => $"{c.R} {c.G} {c.B}\n{v.X / (v.X + v.Y + v.Z)} {v.Y / (v.X + v.Y + v.Z)} {v.Y}") + "END_DATA"));

    [Fact]
    public void Wavelengths_come_from_the_keywords_not_the_rounded_names()
    {
        // One band of 300 mW/(sr·m²·nm), 10/3 nm wide, at 503⅓ nm. Between the CIE's ȳ of 0.3729 and 0.3895 at 503 and
        // 504 nm the truth is 0.378; the name, SPEC_503, would give 0.373.
        var bands = Enumerable.Range(0, 106).Select(band => (int)Math.Round(380 + band * 10 / 3.0)).ToList();
        var set = Read($"""
            CTI3
            NORMALIZED_TO_Y_100 "NO"
            SPECTRAL_START_NM "380.0"
            SPECTRAL_END_NM "730.0"
            BEGIN_DATA_FORMAT
            RGB_R RGB_G RGB_B {string.Join(' ', bands.Select(band => $"SPEC_{band}"))}
            END_DATA_FORMAT
            BEGIN_DATA
            0 100 0 {string.Join(' ', bands.Select(band => band == 503 ? 300 : 0))}
            END_DATA
            """);
        Assert.Equal(0.378, set.Patches[0].Xyz.Y / 683, 0.001);
    }

    [Fact]
    public void A_flat_spectrum_is_equal_energy_white_in_a_table_and_in_CxF()
    {
        var bands = Enumerable.Range(0, 81).Select(band => 380 + 5 * band).ToList();
        var flat = bands.ConvertAll(_ => 2);
        var table = Read($"R,G,B,{string.Join(',', bands.Select(band => $"{band} nm"))}\n1,1,1,{string.Join(',', flat)}\n");
        var cxf = Read(InCxf(
            $"<Object><ColorValues><EmissiveSpectrum ColorSpecification='s'>{string.Join(' ', flat)}</EmissiveSpectrum>"
            + $"</ColorValues>{CxfDrive(Rgb.Grey(1))}</Object>",
            "<MeasurementSpec><WavelengthRange StartWL='380' Increment='5'/></MeasurementSpec>"));
        Assert.All([table, cxf], set => AreSame([new(Rgb.Grey(1), new(100, 100, 100))], set.Patches, 0.01));
    }

    [Theory]
    [InlineData("CTI3", "CTI1", "chart")]
    [InlineData("NUMBER_OF_SETS 4", "NUMBER_OF_SETS 2000000000", "line 15: NUMBER_OF_SETS")]
    [InlineData(" 21.25", "", "line 18: the row has 6 values")]
    [InlineData("2 100 0 0", "2 255 0 0", "line 18: the drive 255")]
    [InlineData("RGB_R RGB_G RGB_B XYZ_X", "CMY_C CMY_M CMY_Y XYZ_X", "RGB")]
    [InlineData("190.5 200 217.75", "200", "line 5")]
    public void A_faulty_ti3_is_refused(string sound, string faulty, string cause) =>
        IsRefused(Ti3.Replace(sound, faulty), cause);

    [Fact]
    public void A_ti3_cut_anywhere_in_its_readings_is_refused()
    {
        for (var length = 4; length < Ti3.IndexOf("\nCAL", StringComparison.Ordinal); length++)
            Assert.Throws<ColorPipeException>(() => Read(Ti3[..length]));
        IsRefused(Ti3[..Ti3.IndexOf("3 0 20", StringComparison.Ordinal)], "cut off");
    }

    [Fact]
    public void XML_and_profiles_are_read_and_recognised_whatever_their_name()
    {
        using var scratch = new Scratch();
        foreach (var bytes in new[] { Bytes(Bcs), Bytes(Cxf), IccWithTarg(Ti3), IccWithCxf(Bytes(Cxf)), Xlsx(Csv), Bytes(Csv) })
        {
            var path = scratch.Write("readings.cube", bytes);
            Assert.True(MeasurementSet.IsMeasurementFile(path));
            IsTheDisplay(MeasurementSet.Load(path));
        }
    }

    [Fact]
    public void Other_files_are_neither_recognised_nor_read()
    {
        using var scratch = new Scratch();
        byte[][] others =
        [
            Bytes("<ProcessList/>"), Bytes("{\"version\":1}"), Bytes("stimulus,subject,score\na,b,3\n"), [], [0x80, 0x2A, 0, 1],
            Bytes(Ti3.Replace("CTI3", "CTI1")), Icc("desc", new byte[20]), Xlsx("a,b"),
        ];
        foreach (var bytes in others)
        {
            var path = scratch.Write("other.ti3", bytes);
            Assert.False(MeasurementSet.IsMeasurementFile(path));
            IsRefused(() => MeasurementSet.Load(path), path);
        }

        IsRefused(() => MeasurementSet.Load(scratch["missing.csv"]), "no such file");
    }

    [Fact]
    public void Faulty_XML_and_profiles_are_refused()
    {
        IsRefused(Bcs[..^30], "not well formed");
        IsRefused(Bcs.Replace("<Y>42.5", "<Y>n/a"), "line 5", "'n/a'");
        IsRefused(Cxf.Replace("\"T1\"", "\"T7\""), "no RGB target");
        IsRefused("<!DOCTYPE x [<!ENTITY e '200'>]>" + Bcs.Replace(">200<", ">&e;<"), "not well formed");
        IsRefused(() => Read(IccWithTarg(Ti3)[..300]), "cut off");
        IsRefused(() => Read(IccWithTarg("ICCHDAT FOGRA39")), "no readings");
    }

    [Theory]
    [InlineData("Tuesday, February 2, 2024, 10:55:40 AM", "2024-02-02T10:55:40")]
    [InlineData("2017-10-17 15:05:08 UTC+9", "2017-10-17T15:05:08")]
    [InlineData("2013-09-23T12:01:18-08:00", "2013-09-23T12:01:18")]
    [InlineData("01/02/2024 10:00 AM", null)]
    [InlineData("01.02.2024 10:00", "2024-02-01T10:00:00")]
    [InlineData("June 4", null)]
    public void Only_plain_dates_are_taken(string text, string? expected) =>
        Assert.Equal(expected, WrittenDate.Parse(text)?.ToString("s", CultureInfo.InvariantCulture));
}
