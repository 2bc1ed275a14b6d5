using ColorPipe.Simulation;

namespace ColorPipe.Tests;

public class StandardSpaceTests
{
    // SMPTE RP 431-2: Green-1, Blue-1 and White-2. Its codes follow from luminances rounded to 0.01 cd/m², a code's worth in
    // blue.
    [Theory]
    [InlineData(0, 1, 0, 2417, 3493, 1222)]
    [InlineData(0, 0, 1, 2014, 1416, 3816)]
    [InlineData(1, 1, 1, 3794, 3960, 3890)]
    public void Known_value_P3_in_DCDM_codes(double red, double green, double blue, int x, int y, int z)
    {
        var codes = (Vector3D)ColourDevice.Standard("dcdm")
            .Inverse(ColourDevice.Standard("p3-dci").Forward(new(red, green, blue))) * 4095;
        Assert.InRange((new Vector3D(x, y, z) - codes).Map(Math.Abs).Max, 0, 1.5);
    }

    [Theory]
    [InlineData("rec709", 0, 1, 0, 71.52)]
    [InlineData("rec2020", 1, 0, 0, 26.27)]
    [InlineData("srgb", 1, 1, 1, 80)]
    [InlineData("rec2100-pq", 1, 1, 1, 10_000)]
    [InlineData("rec2100-hlg", 0.75, 0.75, 0.75, 203.15)]
    public void Known_value_luminance(string name, double red, double green, double blue, double luminance) =>
        Assert.Equal(luminance, ColourDevice.Standard(name).Forward(new(red, green, blue)).Y, 0.01);

    [Fact]
    public void Round_trip_of_drive_in_every_space() =>
        Assert.All(ColourDevice.StandardNames.Select(ColourDevice.Standard), space =>
        Assert.All([.. Truth.Colours(100), new(1, 0, 0), Rgb.Grey(1), default], drive =>
            Assert.InRange(((Vector3D)space.Inverse(space.Forward(drive)) - drive).Length, 0, 1e-6)));

    [Fact]
    public void Traits_are_those_of_the_standard()
    {
        var traits = ColourDevice.Standard("p3-dci").Describe();
        Assert.Equal(2.6, traits.Gamma, 1e-9);
        Assert.Equal(1, traits.Additivity, 1e-9);
        Assert.Equal(0.68, Chromaticity.FromXyz(traits.Red).X, 1e-9);
    }

    [Fact]
    public void Extreme_and_invalid_input()
    {
        var space = ColourDevice.Standard("rec709");
        Assert.Equal(space.Forward(new(0, 1, 0)), space.Forward(new(double.NaN, 7, -1)));
        Assert.False(space.CanShow(ColourDevice.Standard("rec2020").Forward(new(0, 1, 0))));
        Assert.Equal(default, space.Inverse(new(-1, -1, -1)));
        Assert.Equal(1, space.Inverse(space.White * 1000).Min, 1e-3);
        Assert.Throws<ArgumentException>(() => space.Inverse(new(double.NaN, 0, 0)));
        Assert.Contains("p3-dci", Assert.Throws<ColorPipeException>(() => ColourDevice.Standard("p4")).Message);
    }
}
