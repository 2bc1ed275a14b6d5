using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

public class DriveScaleTests
{
    private static string Greys(params double[] levels) =>
        "R,G,B,X,Y,Z\n" + string.Concat(levels.Select(level => FormattableString.Invariant($"{level},{level},{level},5,5,5\n")));

    [Theory]
    [InlineData(0, 1, 1, false, "0–1")]
    [InlineData(0, 100, 100, false, "percent")]
    [InlineData(0, 255, 255, false, "8-bit")]
    [InlineData(0, 1023, 1023, false, "10-bit")]
    [InlineData(0, 4095, 4095, false, "12-bit")]
    [InlineData(0, 65535, 65535, false, "16-bit")]
    [InlineData(16, 235, 255, true, "8-bit codes, legal")]
    [InlineData(64, 940, 1023, true, "10-bit codes, legal")]
    [InlineData(256, 3760, 4095, true, "12-bit codes, legal")]
    [InlineData(4096, 60160, 65535, true, "16-bit codes, legal")]
    [InlineData(0.0627, 0.9216, 1, true, "0–1, legal")]
    [InlineData(6.256, 91.887, 100, true, "percent, legal")]
    public void Black_and_white_show_the_scale(double black, double white, int top, bool isLegal, string note)
    {
        var set = Read(Greys(black, black + 0.2 * (white - black), white));
        Assert.Equal((top, isLegal), (set.RgbScale, set.IsLegalRange));
        Assert.Equal([0, 0.2, 1], set.Patches.Select(patch => Math.Round(patch.Rgb.G, 9)));
        Assert.Contains(note, set.Notes[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 80, "--target-rgb-scale")]
    [InlineData(0, 200, "--target-rgb-scale")]
    [InlineData(0, 1024, "--target-rgb-scale")]
    [InlineData(95, 685, "--target-rgb-scale")]
    [InlineData(0, 235, "--target-rgb-range")]
    [InlineData(64, 1023, "--target-rgb-range")]
    [InlineData(-5, 255, "below 0")]
    public void Doubt_is_refused_with_the_option(double lowest, double highest, string remedy) =>
        IsRefused(() => Read(Greys(lowest, highest), new() { OptionPrefix = "--target-" }), remedy);

    [Fact]
    public void Options_and_headers_settle_it()
    {
        Assert.Equal(200 / 1023.0, Read(Greys(0, 200), new() { RgbScale = 1023 }).Patches[1].Rgb.R);
        Assert.Equal(16 / 255.0, Read(Greys(16, 235), new() { IsLegalRange = false }).Patches[0].Rgb.R);
        Assert.Equal(255 / 1023.0, Read(Greys(0, 255).Replace("R,", "R (10-bit),")).Patches[1].Rgb.R);
        Assert.Equal(0.5, Read("R,G,B,X,Y,Z\n50%,50 %,0%,5,5,5\n").Patches[0].Rgb.G);
        IsRefused(() => Read(Greys(0, 1023), new() { RgbScale = 255 }), "line 3", "above");
    }

    [Fact]
    public void One_slip_does_not_rescale_a_file() =>
        IsRefused(Greys(0.1, 0.2, 0.4, 0.6, 0.8, 1, 100), "line 8", "MeasurementReadOptions.RgbScale");

    [Fact]
    public void A_chance_16_and_235_leave_full_range_alone() =>
        Assert.False(Read(Greys(0, 255) + "16,90,235,5,5,5\n").IsLegalRange);

    [Fact]
    public void Patches_beyond_legal_range_are_asked_about_and_left_out()
    {
        var text = Greys(0, 16, 235, 255) + "235,16,16,2,1,0\n";
        IsRefused(text, "MeasurementReadOptions.IsLegalRange");
        var set = Read(text, new() { IsLegalRange = true });
        Assert.Equal([new(0, 0, 0), new(1, 1, 1), new(1, 0, 0)], set.Patches.Select(patch => patch.Rgb));
        Assert.Contains("Left out lines 2, 5: the drive is outside legal range.", set.Notes);
    }
}
