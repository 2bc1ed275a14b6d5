using ColorPipe.Simulation;

namespace ColorPipe.Tests;

public class PlausibilityTests
{
    private static readonly SimulatedProjector Display = new();

    [Theory]
    [InlineData("stray light", "A contrast of 2.0:1")]
    [InlineData("dim primaries", "times red + green + blue")]
    [InlineData("dead blue", "The blue channel does nothing")]
    [InlineData("swapped", "The red drive gives blue light")]
    [InlineData("computed drive", "exact matrix of RGB")]
    public void A_fit_that_is_no_real_device_names_the_likely_cause(string fault, string cause)
    {
        Xyz Light(Rgb drive) => fault switch
        {
            "stray light" => Display.Light(drive) + Display.Light(Rgb.Grey(1)),
            "dim primaries" => (Display with { WhiteSegment = 9 }).Light(drive),
            "dead blue" => Display.Light(drive with { B = 0 }),
            "swapped" => Display.Light(new(drive.B, drive.G, drive.R)),
            _ => (Primaries.Rec709.ToXyz() * drive * 100).AsXyz(),
        };
        var readings = new MeasurementSet(SimulatedProbe.Chart(60).Select(drive => new Patch(drive, Light(drive))));
        Assert.Contains(DeviceModel.Fit(readings).Report.Warnings, warning => warning.Contains(cause));
    }

    [Theory]
    [InlineData("rec709")]
    [InlineData("dcdm")]
    public void An_ideal_set_with_no_noise_fits_with_no_such_warning(string name)
    {
        var space = ColourDevice.Standard(name);
        var readings = new MeasurementSet(SimulatedProbe.Chart(80).Select(drive => new Patch(drive, space.Forward(drive))));
        var model = DeviceModel.Fit(readings);
        Assert.InRange(Truth.Error(model, space.Forward).Mean, 0, 0.05);
        Assert.Empty(Plausibility.Warnings(readings, model.Response, isPrint: false));
    }
}
