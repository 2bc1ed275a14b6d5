using ColorPipe.Simulation;

namespace ColorPipe.Tests;

public class SpaceTests
{
    private static readonly Xyz D65 = new(0.95047, 1, 1.08883), D50 = new(0.96422, 1, 0.82521);

    [Fact]
    public void Known_value_sRGB_red_in_Lab_LCh_and_uv()
    {
        var red = new Xyz(0.4124564, 0.2126729, 0.0193339);
        var lab = Lab.FromXyz(red, D65);
        Near(new(53.2408, 80.0925, 67.2032), lab, 1e-3);
        Near(new(53.2408, 104.5518, 39.9990), new(lab.ToLch().L, lab.ToLch().C, lab.ToLch().H), 1e-3);
        Assert.Equal(0.1978, Chromaticity.D65.UPrime, 0.00005);
        Assert.Equal(0.4683, Chromaticity.D65.VPrime, 0.00005);
    }

    [Fact]
    public void Round_trip_through_every_space() => Assert.All(Truth.Colours(300), drive =>
    {
        var colour = ColourDevice.Standard("rec2020").Forward(drive);
        var place = Chromaticity.FromXyz(colour);
        Near(colour, Lab.FromXyz(colour, D65 * 100).ToLch().ToLab().ToXyz(D65 * 100), 1e-9);
        Near(colour, Chromaticity.FromUvPrime(place.UPrime, place.VPrime).ToXyz(colour.Y), 1e-9);
        Near(colour, ICtCp.FromXyz(colour).ToXyz(), 1e-8);
        Near(colour, new HueSpace(D65 * 100).ToXyz(new HueSpace(D65 * 100).FromXyz(colour)), 1e-9);
    });

    [Fact]
    public void Extreme_no_light_has_no_chromaticity_and_negative_light_survives_Lab()
    {
        Assert.True(double.IsNaN(Chromaticity.FromXyz(default).X));
        Assert.Equal(default, Chromaticity.FromXyz(default).ToXyz(0));
        Near(new(-0.001, -0.002, 0), Lab.FromXyz(new(-0.001, -0.002, 0), D65).ToXyz(D65), 1e-12);
    }

    [Fact]
    public void Known_value_Bradford_from_D65_to_D50() =>
        Near(new(1.0478112, 0.0295424, -0.0092345), ChromaticAdaptation.Bradford.Adapt(new(1, 0, 0), D65, D50), 1e-6);

    [Fact]
    public void CAT16_maps_white_to_white_and_undoes_itself()
    {
        var colour = new Xyz(0.3, 0.2, 0.5);
        Near(D50, ChromaticAdaptation.Cat16.Adapt(D65, D65, D50), 1e-12);
        Near(colour, ChromaticAdaptation.Cat16.Adapt(ChromaticAdaptation.Cat16.Adapt(colour, D65, D50), D50, D65), 1e-12);

        // The standard scales its cone responses to be equal for an equal-energy white, so a gain there is a gain everywhere.
        Near(colour * 2, ChromaticAdaptation.Cat16.Adapt(colour, new(1, 1, 1), new(2, 2, 2)), 1e-12);
    }

    [Theory]
    [InlineData(0.44757, 0.40745, 2856, 0)]
    [InlineData(0.31272, 0.32903, 6504, 0.0032)]
    [InlineData(0.34567, 0.35850, 5003, 0.0032)]
    public void Known_value_colour_temperature_of_CIE_illuminants(double x, double y, double kelvin, double duv)
    {
        var temperature = ColourTemperature.Of(new(x, y))!.Value;
        Assert.Equal(kelvin, temperature.Kelvin, 3.0);
        Assert.Equal(duv, temperature.Duv, 0.0001);
    }

    [Fact]
    public void Invalid_a_saturated_green_has_no_colour_temperature() => Assert.Null(ColourTemperature.Of(new(0.3, 0.6)));

    [Fact]
    public void Known_value_of_each_encoding()
    {
        Assert.Equal(0.214041, TransferFunction.Srgb.Decode(0.5), 1e-6);
        Assert.Equal(0.508078, TransferFunction.Pq.Encode(100 / 10_000.0), 1e-6);
        Assert.Equal(0.751827, TransferFunction.Pq.Encode(1000 / 10_000.0), 1e-6);
        Assert.Equal(0.5, TransferFunction.Hlg.Encode(1 / 12.0), 1e-9);
        Assert.Equal(1, TransferFunction.Hlg.Encode(1), 1e-7);
        Assert.Equal(0, TransferFunction.Cineon.Decode(95 / 1023.0), 1e-12);
        Assert.Equal(1, TransferFunction.Cineon.Decode(685 / 1023.0), 1e-12);
        Assert.Equal(3960, 4095 * TransferFunction.Dcdm.Encode(1), 0.5);
        Assert.Equal(0.25, TransferFunction.Gamma(2).Decode(0.5), 1e-12);

        // BT.1886 as printed, for 100 and 0.1 cd/m²: a·(V + b)^2.4.
        var (white, black) = (Math.Pow(100, 1 / 2.4), Math.Pow(0.1, 1 / 2.4));
        Assert.Equal(Math.Pow(white - black, 2.4) * Math.Pow(0.5 + black / (white - black), 2.4),
            100 * TransferFunction.Bt1886(0.001).Decode(0.5), 1e-9);
    }

    [Fact]
    public void Round_trip_through_each_encoding()
    {
        TransferFunction[] curves =
        [
            TransferFunction.Srgb, TransferFunction.Pq, TransferFunction.Hlg, TransferFunction.Cineon, TransferFunction.Dcdm,
            TransferFunction.Gamma(2.2), TransferFunction.Bt1886(0.001),
        ];
        Assert.All(curves, curve => Assert.All(Enumerable.Range(0, 1024), code =>
            Assert.Equal(code, 1023 * curve.Encode(curve.Decode(code / 1023.0)), 0.001)));
    }

    private static void Near(Vector3D expected, Vector3D actual, double tolerance) =>
        Assert.True((expected - actual).Map(Math.Abs).Max <= tolerance, $"{expected.AsXyz()} against {actual.AsXyz()}");
}
