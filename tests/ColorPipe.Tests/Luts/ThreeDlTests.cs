using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class ThreeDlTests
{
    /// <summary>An identity scaled to a peak code, blue fastest.</summary>
    internal static string Rows(int size, int peak) => string.Concat(
        from r in Enumerable.Range(0, size)
        from g in Enumerable.Range(0, size)
        from b in Enumerable.Range(0, size)
        select $"{r * peak / (size - 1)} {g * peak / (size - 1)} {b * peak / (size - 1)}\n");

    [Fact]
    public void A_Lustre_file_of_33_nodes_is_read_with_blue_fastest()
    {
        var mesh = string.Join(' ', Enumerable.Range(0, 33).Select(node => Math.Min(32 * node, 1023)));
        var lut = Read($"3DMESH\nMesh 5 12\n{mesh}\n\n{Rows(33, 4095)}\nLUT8\ngamma 1.0\n", "nameless");
        Assert.Equal((".3dl (Lustre)", 12, 33), (lut.Format, lut.Bits, Assert.Single(lut.Describe()).Size));
        Near(new(0.2, 0.5, 0.8), lut.Apply(new(0.2, 0.5, 0.8)), 1.0 / 4095);
        Assert.Empty(lut.Notes);
    }

    [Fact]
    public void A_peak_of_1115_is_a_stated_guess_of_10_bits()
    {
        var lut = Read("0 341 682 1023\n" + Rows(4, 1115), "nameless");
        Near(Rgb.Grey(1115 / 1023.0), lut.Apply(Rgb.Grey(1)));
        Assert.Matches("10 bits is guessed.*1115.*LutReadOptions.Bits", Assert.Single(lut.Notes));
    }

    [Theory]
    [InlineData("3DMESH\nMesh 2 12\n", null, 4095)]
    [InlineData("", null, 1023)]
    [InlineData("", 12, 4095)]
    [InlineData("3DMESH\nMesh 2 10\n", 12, 4095)]
    public void A_dark_table_takes_the_depth_of_the_option_then_the_header_then_the_guess(
        string header, int? bits, double fullScale) =>
        Near(Rgb.Grey(900 / fullScale), Read(header + Rows(5, 900), "dark.3dl", new() { Bits = bits }).Apply(Rgb.Grey(1)));

    [Theory]
    [InlineData("0 1023\n", 2)]
    [InlineData("0 512 1023\n", 3)]
    [InlineData("", 3)]
    public void A_mesh_as_short_as_a_row_is_told_from_one(string mesh, int size) =>
        Agree(Lut.Sample(2, colour => colour), Read(mesh + Rows(size, 4095), "a.3dl"), 1.0 / 4095);

    [Fact]
    public void Broken_files_are_refused()
    {
        Refused(() => Read("3DMESH\nMesh 2 12\n" + Rows(4, 4095), "a.3dl"), 66, "64 of its 125 rows");
        Refused(() => Read("0 0 0\n0 0 0.5\n", "a.3dl"), 2, "0.5", "whole number");
        Refused(() => Read("0 0 0\nnan 0 0\n", "a.3dl"), 2, "NAN");
        Refused(() => Read("3DMESH\nMesh 2 10\n" + Rows(5, 4095), "a.3dl"), null, "10 bits", "LutReadOptions.Bits");
    }

    [Theory]
    [InlineData(LutDialect.Flame)]
    [InlineData(LutDialect.Lustre)]
    public void A_dark_table_keeps_its_depth_when_written_and_the_risk_is_noted(LutDialect dialect)
    {
        using var scratch = new Scratch();
        var report = Lut.Sample(5, c => new(c.R / 5, c.G / 5, c.B / 5))
            .Save(scratch["a.3dl"], new() { Bits = 12, Dialect = dialect });
        Assert.Contains("guess", Assert.Single(report.Notes));
        Near(Rgb.Grey(0.2), Lut.Load(scratch["a.3dl"]).Apply(Rgb.Grey(1)));
    }
}
