using System.Text;
using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class CubeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("\n", "utf-8")]
    [InlineData("\r\n", "utf-8")]
    [InlineData("\r", "utf-8")]
    [InlineData("\r\n", "utf-16")]
    [InlineData("\n", "utf-16BE")]
    [InlineData("\r\n", "latin1")]
    public void A_file_as_people_save_it_reads_as_a_clean_one(string lineEnd, string encodingName)
    {
        const string Text =
            "TITLE Café #2\n \t\nlut_3d_size\t2 # small\n0 0 0\n1e0\t0.0 -0\n# a comment\n0 +1. .0\n  10E-1 1,0 0  \n\n" +
            "0 0 1\n1 0 1\n0 1 1\n1 1 1";
        var encoding = Encoding.GetEncoding(encodingName);
        var lut = Lut.Load(
            _scratch.Write("untidy.txt", [.. encoding.GetPreamble(), .. encoding.GetBytes(Text.Replace("\n", lineEnd))]));
        Assert.Equal("Café #2", lut.Title);
        Assert.Equal(["a comment"], lut.Comments);
        Agree(Lut.Sample(2, colour => colour), lut, 0);
    }

    [Theory]
    [InlineData("LUT_3D_SIZE 2\nDOMAIN_MIN -1 -1 -1\nDOMAIN_MAX 3 3 3\n")]
    [InlineData("DOMAIN_MAX 3 3 3\nDOMAIN_MIN -1 -1 -1\nLUT_3D_SIZE 2\n")]
    [InlineData("LUT_3D_SIZE 2\nDOMAIN_MIN -1 0 0.5\nDOMAIN_MAX 3 2 1.5\n")]
    [InlineData("LUT_3D_INPUT_RANGE -1 3\nLUT_3D_SIZE 2\n")]
    public void A_domain_puts_input_1_on_the_centre(string header) =>
        Near(Rgb.Grey(0.5), Read(header + Identity).Apply(Rgb.Grey(1)));

    [Fact]
    public void A_shaper_and_its_cube_keep_their_own_ranges()
    {
        var lut = Read("LUT_1D_SIZE 3\nLUT_1D_INPUT_RANGE 0 4\nLUT_3D_SIZE 2\nLUT_3D_INPUT_RANGE 0 2\n" +
            "0 0 0\n1.5 1.5 1.5\n2 2 2\n" + Identity);
        Near(new(0.375, 0.75, 0.875), lut.Apply(new(1, 2, 3)));
    }

    [Theory]
    [InlineData("LUT_IN_VIDEO_RANGE", true, false)]
    [InlineData("LUT_OUT_VIDEO_RANGE", false, true)]
    [InlineData("# LUT_OUT_VIDEO_RANGE", false, false)]
    public void Video_range_keywords_are_marks_that_change_no_value(string line, bool input, bool output)
    {
        var lut = Read($"LUT_3D_SIZE 2\n{line}\n{Identity}");
        Assert.Equal((input, output), (lut.LegalRangeInput, lut.LegalRangeOutput));
        Near(Rgb.Grey(0.25), lut.Apply(Rgb.Grey(0.25)));
        lut.Save(_scratch["a.cube"], new() { Dialect = LutDialect.Resolve });
        Assert.Contains(line, File.ReadAllLines(_scratch["a.cube"]));
    }

    [Fact]
    public void Entries_beyond_0_to_1_are_kept_in_float_and_clamped_in_integer_pixels()
    {
        var lut = Read("LUT_1D_SIZE 2\n-0.02 -0.02 -0.02\n1.1 1.1 1.1\n");
        Near(new(-0.02, 1.1, 0.54), lut.Apply(new(0, 1, 0.5)));
        byte[] pixel = [0, 255, 0];
        var format = new PixelFormat(ChannelLayout.Rgb, SampleType.Bits8);
        using var engine = new CpuLutEngine(lut);
        engine.Apply(new ReadOnlyFrameView(pixel, 1, 1, format), new FrameView(pixel, 1, 1, format));
        Assert.Equal([0, 255, 0], pixel);
    }

    [Fact]
    public void Red_runs_fastest()
    {
        var lut = Read("LUT_3D_SIZE 2\n" + string.Concat(Enumerable.Range(0, 8).Select(row => $"{row} 0 0\n")));
        Assert.Equal([1, 2, 4], new Rgb[] { new(1, 0, 0), new(0, 1, 0), new(0, 0, 1) }.Select(corner => lut.Apply(corner).R));
    }

    [Theory]
    [InlineData("LUT_1D_SIZE 2\r\n\r\n0 0 0\r\n1 nan 1\r\n", 4, "'nan' is not a finite number")]
    [InlineData("LUT_1D_SIZE 2\nnan 0 0\n1 1 1\n", 2, "NAN")]
    [InlineData("LUT_1D_SIZE 2\n0 0 0\n1 1e39 1\n", 3, "1e39")]
    [InlineData("LUT_3D_SIZE 2\n0 0 0\n1 0 0\n\n", 3, "2 of its 8 rows")]
    [InlineData("LUT_1D_SIZE 3\n0.0000000 0.000000 0.0000000\n1 1 1\n", 3, "2 of its 3 rows")]
    [InlineData("LUT_1D_SIZE 2\n0 0 0\n1 1 1\n1 1 1\n", 4, "goes on")]
    [InlineData("LUT_1D_SIZE 2\n0.0 0.0\n1 1 1\n", 2, "too few numbers")]
    [InlineData("LUT_1D_SIZE 2\n0 0 0 0\n1 1 1\n", 2, "left over")]
    [InlineData("LUT_3D_SIZE 2\nLUT_3D_SIZE 3\n", 2, "twice")]
    [InlineData("LUT_3D_SIZE 2\nDOMAIN_MIN 1 0 0\n0 0 0\n", 2, "not below")]
    [InlineData("LUT_3D_SIZE 2\nLUT_3D_INPUT_RANGE 0 2\nDOMAIN_MAX 3 3 3\n0 0 0\n", 3, "disagree")]
    [InlineData("0 0 0\n", 1, "no LUT_3D_SIZE")]
    public void A_broken_file_is_refused_with_its_line(string text, int line, string cause) =>
        Refused(() => Read(text), line, "test.cube", cause);

    [Fact]
    public void A_range_for_a_table_that_is_not_there_is_noted() =>
        Assert.Contains(
            "LUT_1D_INPUT_RANGE is ignored", Assert.Single(Read("LUT_3D_SIZE 2\nLUT_1D_INPUT_RANGE -1 3\n" + Identity).Notes));

    [Fact]
    public void Numbers_parse_as_the_runtime_does_and_are_written_without_loss()
    {
        var random = new Random(1);
        var text = new byte[Decimals.MaxLength];
        for (var i = 0; i < 50_000; i++)
        {
            var value = (float)((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-14, 14)));
            var written = text.AsSpan(0, Decimals.Format(value, text));
            Assert.Equal(value, float.Parse(written, CultureInfo.InvariantCulture));
            Assert.Equal(double.Parse(written, CultureInfo.InvariantCulture), Decimals.Parse(written));
        }
    }
}
