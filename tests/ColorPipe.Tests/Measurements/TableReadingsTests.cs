using System.Text;
using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

public class TableReadingsTests
{
    private static string Headed(string header) => Csv.Replace("R,G,B,X,Y,Z", header);

    [Theory]
    [InlineData(",", ".", "\n", 65001)]
    [InlineData(";", ",", "\r\n", 1252)]
    [InlineData("\t", ",", "\r\n", 1200)]
    [InlineData("\t", ".", "\r", 1201)]
    [InlineData("   ", ",", "\n", 12000)]
    [InlineData(",", ".", "\n", 12001)]
    [InlineData(" | ", ".", "\n", 65001)]
    public void Reads_any_delimiter_mark_line_end_and_encoding(string delimiter, string mark, string lineEnd, int codePage)
    {
        var text = "Salle n° 1, écran\n\n" + Headed("Red,Green,Blue,X,Y (cd/m²),Z").Replace(",", delimiter).Replace(".", mark);
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var set = Read([.. encoding.Preamble, .. encoding.GetBytes(text.Replace("\n", lineEnd))]);
        IsTheDisplay(set);
        Assert.Equal([4, 5, 6, 7], set.Patches.Select(patch => patch.Line));
    }

    [Theory]
    [InlineData("r,g,b,x,y,z")]
    [InlineData("RGB_R,RGB_G,RGB_B,XYZ_X,XYZ_Y,XYZ_Z")]
    [InlineData("InputR,InputG,InputB,Measured X,Measured Y,Measured Z")]
    [InlineData("Target R,Target G,Target B,CIE X,CIE Y,CIE Z")]
    [InlineData("R (8-bit),G (8-bit),B (8-bit),X,\"Y\n[nits]\",Z")]
    [InlineData("# R,G,B,X,Y,Z")]
    [InlineData("R G B X Y Z readings\nsep=,\nR,G,B,X,Y,Z\n,,,,,\n# warm lamp, \"new")]
    public void Finds_the_header(string header) => IsTheDisplay(Read(Headed(header)));

    [Fact]
    public void Takes_columns_in_any_order_and_passes_over_others() => IsTheDisplay(Read("Z,Target Y,B,x,y,note,Y,G,X,R\n"
        + Rows((_, c, v) => $"{v.Z},7,{c.B},0.3,0.3,\"a, b\",{v.Y},{c.G},{v.X},{c.R}")));

    [Theory]
    [InlineData("x,y,Y")]
    [InlineData("x,y,Lv")]
    [InlineData("x,y,cd/m2")]
    [InlineData("X,Y,Y")]
    [InlineData("x,y,y")]
    public void Chromaticity_is_not_tristimulus(string names) => IsTheDisplay(Read($"R,G,B,{names}\n"
        + Rows((_, c, v) => $"{c.R},{c.G},{c.B},{v.X / (v.X + v.Y + v.Z)},{v.Y / (v.X + v.Y + v.Z)},{v.Y}")));

    [Fact]
    public void Reads_u_and_v_prime() => IsTheDisplay(Read("R,G,B,Y,u',v'\n" + Rows((_, c, v) =>
        $"{c.R},{c.G},{c.B},{v.Y},{4 * v.X / (v.X + 15 * v.Y + 3 * v.Z)},{9 * v.Y / (v.X + 15 * v.Y + 3 * v.Z)}")));

    [Theory]
    [InlineData("R,G,B,L*,a*,b*", 96.42, 82.49)]
    [InlineData("r,g,b,l,a,b", 96.42, 82.49)]
    [InlineData("R,G,B,L (D65),a,b", 95.046, 108.906)]
    public void Lab_is_relative_to_its_white(string header, double whiteX, double whiteZ)
    {
        var set = Read($"{header}\n1,1,1,100,0,0\n0.5,0.5,0.5,50,0,0\n");
        Assert.True(set.IsRelative);
        Xyz white = new(whiteX, 100, whiteZ);
        AreSame([new(Rgb.Grey(1), white), new(Rgb.Grey(0.5), white * 0.184187)], set.Patches, 0.001);
    }

    [Theory]
    [InlineData("R,G,B,X,Y (fL),Z\n", "")]
    [InlineData("R,G,B,X,Y ft-L,Z\n", "")]
    [InlineData("Units: foot-lamberts\nR,G,B,X,Y,Z\n", "")]
    [InlineData("R,G,B,X,Y,Z\n,,,fL,fL,fL\n", "")]
    [InlineData("R,G,B,X,Y,Z,Unit\n", ",fL")]
    public void Fourteen_foot_lamberts_are_48_nits(string top, string tail) =>
        Assert.Equal(47.968, Read($"{top}1,1,1,12.5,14,13.4{tail}\n").Patches[0].Xyz.Y, 3);

    [Theory]
    [InlineData("R,G,B,X,Y (lux),Z\n")]
    [InlineData("Unit: lx\nR,G,B,X,Y,Z\n")]
    [InlineData("R,G,B,X,Y,Z\n,,,mcd/m2,mcd/m2,mcd/m2\n")]
    [InlineData("R,G,B,X,Y,Z\n,,,cd/ft²,cd/ft²,cd/ft²\n")]
    public void Other_units_are_relative_and_never_nits(string top) => Assert.True(Read($"{top}1,1,1,140,150,145\n").IsRelative);

    [Fact]
    public void RGB_worked_back_from_a_reading_is_not_the_drive() => IsTheDisplay(Read(
        "Target R,Target G,Target B,Measured R,Measured G,Measured B,X,Y,Z\n"
        + Rows((_, c, v) => $"{c.R},{c.G},{c.B},0.9,0.8,0.7,{v.X},{v.Y},{v.Z}")));

    [Fact]
    public void A_title_may_state_video_levels() =>
        Assert.Equal(0.2, Read("Range: video levels\nRGB: 10 bit\nR,G,B,X,Y,Z\n239.2,64,64,2,1,0\n").Patches[0].Rgb.R, 9);

    [Fact]
    public void A_UTF8_mark_outweighs_a_stray_byte() => IsTheDisplay(Read([0xEF, 0xBB, 0xBF, .. Bytes(Csv + "# "), 0xE9]));

    [Fact]
    public void White_and_black_are_those_of_the_plain_centre()
    {
        var set = Read("""
            Name,Measurement position,R,G,B,X,Y,Z
            White,centre,1,1,1,10,10,10
            White,left,1,1,1,8,8,8
            Checker white,,1,1,1,9,9,9
            Black,,0,0,0,0.25,0.25,0.25
            Ambient,,,,,0.1,0.1,0.1
            """, new() { WhiteLuminance = 40 });
        Assert.Equal((40, 1), (set.White?.Y, set.Black?.Y));
    }

    [Fact]
    public void White_luminance_scales_the_set() => AreSame(
        [.. Patches.Select(patch => patch with { Xyz = patch.Xyz * 0.24 })], Read(Csv, new() { WhiteLuminance = 48 }).Patches);

    [Fact]
    public void Black_may_be_zero_or_slightly_negative()
    {
        Assert.Equal(new(-0.002, -0.001, 0), Read(Csv + "0,0,0,-0.002,-0.001,0\n").Patches[^1].Xyz);
        Assert.Equal(default, Read("R,G,B,x,y,Y\n1,1,1,0.3,0.3,48\n0,0,0,,,0\n").Patches[^1].Xyz);
        IsRefused(Csv + "0,0,0,-99,-99,-99\n", "line 6", "below zero");
    }

    [Fact]
    public void Rows_that_are_no_readings_are_named()
    {
        var set = Read(Csv + "10,10,10,,,\nR,G,B,X,Y,Z\nMean,,,60,61,62\nLamp changed,,,,,\n");
        IsTheDisplay(set);
        Assert.Contains("Left out line 6: no reading is filled in.", set.Notes);
        Assert.Contains("Left out lines 8, 9: not a patch.", set.Notes);
    }

    [Theory]
    [InlineData("Center", ScreenPosition.Centre)]
    [InlineData("left side", ScreenPosition.Left)]
    [InlineData("Middle right", ScreenPosition.Right)]
    [InlineData("top centre", ScreenPosition.Top)]
    [InlineData("BOTTOM", ScreenPosition.Bottom)]
    [InlineData("Upper Left corner", ScreenPosition.TopLeft)]
    [InlineData("TR", ScreenPosition.TopRight)]
    [InlineData("lower_left", ScreenPosition.BottomLeft)]
    [InlineData("SE", ScreenPosition.BottomRight)]
    public void Reads_positions_and_names(string text, ScreenPosition position)
    {
        var set = Read($"Name,Position,R,G,B,X,Y,Z\nWhite,{text},1,1,1,40,41,42\nAmbient,,,,,0.01,0.01,0.01\n");
        Assert.Equal([("White", position), ("Ambient", null)], set.Patches.Select(patch => (patch.Name, patch.Position)));
        Assert.Equal(default, set.Patches[1].Rgb);
    }

    [Theory]
    [InlineData("X',Y',Z'")]
    [InlineData("X′,Y′,Z′")]
    public void Reads_DCDM_codes_as_drive(string names)
    {
        var set = Read($"{names},x,y,Y\n1897,1980,1945,0.314,0.351,7.94\n");
        Assert.True(set.IsDcdm);
        Assert.Equal(new(1897 / 4095.0, 1980 / 4095.0, 1945 / 4095.0), set.Patches[0].Rgb);
        Assert.Equal(7.94, set.Patches[0].Xyz.Y);
    }

    [Theory]
    [InlineData(" \n", "empty")]
    [InlineData("LUT_3D_SIZE 2\n0 0 0\n", "not a measurement file")]
    [InlineData("1,1,1,95,100,108\n", "headed R, G, B")]
    [InlineData("R,G,B,X,Y,Z\n", "no readings")]
    [InlineData("R,G,B,X,Y,Z\n1,1,1,,,\n", "chart")]
    [InlineData("R,G,B,x,y,Y (cd/ft²)\n1,1,1,0.3,0.3,9\n", "no reading")]
    [InlineData("R,G,B,X,Y,Z,X,Y,Z\n1,1,1,2,2,2,3,3,3\n", "two columns")]
    [InlineData("R,G,B,X10,Y10,Z10\n1,1,1,2,2,2\n", "10° observer")]
    [InlineData("R,G,B,x,y,z\n1,1,1,0.31,0.33,0.36\n1,0,0,0.64,0.33,0.03\n0,0,0,0,0,0\n", "no luminance")]
    [InlineData("R,G,B,x,y,Y\n1,1,1,95,100,108\n", "line 2: x = 95")]
    [InlineData("R,G,B,X,Y,Z\n1,1,1,95,5,100,2,108,9\n", "line 2: the row has 9 cells")]
    [InlineData("R,G,B,X,Y,Z,T\n1,1,1,95,99,108,6500\n1,0,0,21,2,1900\n", "line 3: the row has fewer")]
    [InlineData("R,G,B,X,Y,Z\n1,1,1,95,NaN,108\n", "line 2: 'NaN' under 'Y'")]
    [InlineData("R,G,B,X,Y,Z\n1,1,1,95,99,108\n0,1,1", "line 3")]
    [InlineData("R,G,B,X,Y,Z\n1,1,1,95,99,108\nR,G,B,x,y,Y\n1,1,1,0.3,0.3,99\n", "line 3: a second table")]
    [InlineData("Target 14 fL\nR,G,B,X,Y,Z\n1,1,1,45,48,46\n", "MeasurementReadOptions.LuminanceUnit")]
    [InlineData("R,G,B,X,Y,Z,position\n1,1,1,4,4,4,left\n1,1,1,4,4,4,lfet\n", "line 3: 'lfet'")]
    public void Refuses_with_the_cause(string text, string cause) => IsRefused(text, cause);

    [Fact]
    public void Notices_a_cut_inside_the_last_number()
    {
        var text = "R,G,B,X,Y,Z" + string.Concat(Enumerable.Repeat("\n1,1,1,95.05,100.00,108.91", 9));
        Assert.Equal(9, Read(text).Patches.Count);
        IsRefused(text[..^4], "line 10", "cut off");
    }

    [Fact]
    public void Reads_the_one_sheet_with_readings_or_asks_which()
    {
        var set = Read(Xlsx("Notes,none", "Title\n\n" + Csv));
        IsTheDisplay(set);
        Assert.Equal(4, set.Patches[0].Line);
        var two = Xlsx(Csv.Replace("200", "201"), Csv);
        IsRefused(() => Read(two, new() { OptionPrefix = "--target-" }), "'S1', 'S2'", "--target-sheet");
        IsRefused(() => Read(two, new() { Sheet = "S3" }), "'S3'", "'S1', 'S2'");
        IsTheDisplay(Read(two, new() { Sheet = "s2" }));
        IsRefused(() => Read(two[..^40]), "not a whole .xlsx");
    }
}
