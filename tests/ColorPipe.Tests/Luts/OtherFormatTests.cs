using ColorPipe.Media;
using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class OtherFormatTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("Version 1\nFrom -1 3\nLength 3\nComponents 1\n{\n0\n0.25\n1\n}\n", "a", 0.25, 0.25, 0.25)]
    [InlineData("CSPLUTV100\n1D\n2\n0 2\n0 1\n2\n0 4\n0 1\n0\n2\n0 0 0\n1 1 1\n", "a", 0.5, 0.25, 1)]
    [InlineData("1 0 0 65535\n0 2 0 0\n1 1 1 0\n", "a.spimtx", 2, 2, 3)]
    public void Small_files_give_their_known_values(string text, string name, double r, double g, double b) =>
        Near(new(r, g, b), Read(text, name).Apply(Rgb.Grey(1)));

    [Fact]
    public void The_rows_of_spi3d_come_in_any_order_but_once_each()
    {
        var rows = Identity.Split('\n', StringSplitOptions.RemoveEmptyEntries).Reverse().Select(row => $"{row} {row}\n").ToList();
        Agree(Lut.Sample(2, colour => colour), Read("SPILUT 1.0\n3 3\n2 2 2\n" + string.Concat(rows)));
        Refused(() => Read("SPILUT 1.0\n3 3\n2 2 2\n" + string.Concat(rows[..7]) + rows[0]), 11, "twice");
    }

    [Theory]
    [InlineData("Version 2\nLength 2\n", 1, "version 1")]
    [InlineData("Version 1\nLength 3\nComponents 1\n{\n0.000\n1.000\n}\n", 7, "2 of its 3 rows")]
    [InlineData("SPILUT 2.0\n", 1, "version 1.0")]
    [InlineData("SPILUT 1.0\n3 3\n2 2 3\n", 3, "sizes differ")]
    [InlineData("CSPLUTV200\n", 1, "version 1.00")]
    [InlineData("CSPLUTV100\n3D\n3\n0 1 1\n0 1 1\n", 4, "do not rise")]
    [InlineData("CSPLUTV100\n3D\nBEGIN METADATA\nno end\n", 4, "END METADATA")]
    public void A_broken_file_is_refused_with_its_line(string text, int line, string cause) =>
        Refused(() => Read(text, "a"), line, cause);

    [Theory]
    [InlineData("a.csv", "R,G,B,X,Y,Z\n0,0,0,0,0,0\n")]
    [InlineData("a.txt", "0 0 0 1 1 100\n255 255 255 95 100 108\n")]
    [InlineData("a.ti3", "CTI3\nNUMBER_OF_FIELDS 7\n")]
    [InlineData("a.bcs", "<?xml version='1.0'?><builder_color_space/>")]
    [InlineData("a.json", "{ \"version\": 1 }")]
    [InlineData("a.icc", "a display profile")]
    [InlineData("a.png", "not a picture")]
    [InlineData("a", "")]
    public void Other_files_are_not_taken_for_LUTs(string name, string text) =>
        Assert.False(Lut.IsLutFile(_scratch.Write(name, text)));

    [Fact]
    public void A_picture_of_another_size_is_no_Hald_image()
    {
        Pictures.Noise(30, 20, SampleType.Bits8).Save(_scratch["a.png"]);
        Assert.False(Lut.IsLutFile(_scratch["a.png"]));
        Refused(() => Lut.Load(_scratch["a.png"]), null, "30×20");
    }

    [Fact]
    public void A_lookup_picture_in_square_tiles_is_not_misread_as_a_Hald_image()
    {
        var picture = new Picture(64, 64, new(ChannelLayout.Rgb, SampleType.Bits8));
        for (var pixel = 0; pixel < 64 * 64; pixel++)
        {
            var (y, x) = Math.DivRem(pixel, 64);
            PixelAccess.Write(picture.View, x, y, new(x % 16 / 15.0, y % 16 / 15.0, (x / 16 + y / 16 * 4) / 15.0), 1);
        }

        picture.Save(_scratch["a.png"]);
        Refused(() => Lut.Load(_scratch["a.png"]), null, "tiles");
    }

    [Theory]
    [InlineData(".png")]
    [InlineData(".icc")]
    public void A_binary_file_cut_short_is_refused(string extension)
    {
        new Lut(Cube(9)).Save(_scratch["a" + extension]);
        var bytes = File.ReadAllBytes(_scratch["a" + extension]);
        Refused(() => Lut.Load(_scratch.Write("cut" + extension, bytes[..^200])), null, "export");
    }
}
