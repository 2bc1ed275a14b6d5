using Xunit.Abstractions;
using static ColorPipe.Tests.IccSamples;
using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class IccTests(ITestOutputHelper output) : IDisposable
{
    private static readonly byte[] Straight = [.. Para(0, 1), .. Para(0, 1), .. Para(0, 1)];
    private static readonly byte[] SrgbCurve = Para(3, 2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045);
    private static readonly byte[] Mixed = [.. SrgbCurve, .. Tabled(0, 0.3f, 1), .. Gamma(1.5)];
    private static readonly byte[] Others = [.. Para(1, 2, 1.1, -0.1), .. Para(2, 2, 0.9, 0, 0.1), .. Para(4, 2, 0.9, 0, 0.2, 0.2, 0.0176, 0.01)];
    private static readonly byte[] Mixing = Matrix(0.8, 0.1, 0, 0.1, 0.7, 0.1, 0, 0.2, 0.6, 0.05, 0.02, 0.1);
    private static readonly Vector3D Paper = new(0.85, 0.88, 0.78);

    private static readonly Dictionary<string, byte[]> Links = new()
    {
        ["every stage"] = AToB(Others, Mixing, Mixed, Grid([5, 5, 5], 2, Look), Mixed),
        ["no grid"] = AToB([.. Gamma(0.5), .. Gamma(0.75), .. Para(0, 0.45)], Mixing, Others, [], []),
        ["uneven grid"] = AToB(Straight, [], [], Grid([3, 5, 9], 1, Look), Straight),
        ["lut8"] = Lut(1, 4, Look),
    };

    private static readonly Dictionary<string, byte[]> Devices = new()
    {
        ["matrix 2"] = Profile(2, "mntrRGB XYZ ",
            [("wtpt", Xyz(Chromaticity.D65.ToXyz(1))), .. MatrixTags(Primaries.Rec709.ToXyz(), Gamma(2.2), Tabled(0, 0.2f, 1), Gamma(2))]),
        ["matrix 4"] = Profile(4, "mntrRGB XYZ ",
        [
            ("wtpt", Xyz(new(0.9642, 1, 0.8249))), ("chad", Chad(ToD50)), ("lumi", Xyz(new(0, 120, 0))),
            .. MatrixTags(Primaries.Rec709.ToXyz(), SrgbCurve, SrgbCurve, SrgbCurve),
        ]),
        ["table 4"] = Profile(4, "mntrRGB XYZ ", ("wtpt", Xyz(new(0.9642, 1, 0.8249))), ("chad", Chad(ToD50)),
            ("A2B0", AToB(Straight, Matrix(0.3, 0.1, 0.1, 0.1, 0.4, 0, 0, 0, 0.4, 0, 0, 0), Straight, Grid([3, 4, 5], 2, Look), Mixed))),
        ["printer 2"] = Profile(2, "prtrRGB Lab ", ("wtpt", Xyz(Paper)), ("A2B0", Lut(2, 2, Look)), ("A2B1", Lut(2, 5, Ink))),
        ["printer 2, 8 bits"] = Profile(2, "prtrRGB Lab ", ("wtpt", Xyz(Paper)), ("A2B1", Lut(1, 5, Ink))),
        ["printer 4"] = Profile(
            4, "prtrRGB Lab ", ("wtpt", Xyz(Paper)), ("A2B1", AToB(Straight, [], [], Grid([5, 5, 5], 2, Ink), Mixed))),
    };

    private readonly Scratch _scratch = new();

    public static TheoryData<string> LinkNames => [.. Links.Keys];

    public static TheoryData<string> DeviceNames => [.. Devices.Keys];

    public void Dispose() => _scratch.Dispose();

    [SkippableTheory]
    [MemberData(nameof(LinkNames))]
    public void A_version_4_link_gives_the_values_of_Little_CMS(string name)
    {
        var path = _scratch.Write("link.icc", Profile(4, "linkRGB RGB ", ("A2B0", Links[name])));
        var (lut, colours) = (ColorPipe.Lut.Load(path), Colours(100));
        var worst = colours.Zip(LittleCms.Link(path, colours)).Max(pair => Distance(pair.Second, lut.Apply(pair.First)));
        output.WriteLine($"{worst * 65535} 16-bit codes");
        Assert.InRange(worst, 0, 4.0 / 65535);
    }

    [SkippableTheory]
    [MemberData(nameof(DeviceNames))]
    public void A_profile_gives_the_light_of_Little_CMS(string name)
    {
        var path = _scratch.Write("device.icc", Devices[name]);
        Assert.True(IccDevice.IsDeviceFile(path));
        Assert.InRange(FromLittleCms(path, !name.StartsWith("printer", StringComparison.Ordinal)), 0, 0.03);
    }

    [SkippableTheory]
    [InlineData("displays/ibm-t61.icc")]
    [InlineData("displays/samsung-i1profiler.icc")]
    [InlineData("measurements/cxf2-macbook.icc")]
    [InlineData("measurements/icc/BenQ_SW271_displaycal.icc")]
    [InlineData("measurements/icc/Canon_projector_xrite.icc")]
    public void A_real_profile_gives_the_light_of_Little_CMS(string name) =>
        Assert.InRange(FromLittleCms(Needs.Data(name), isDisplay: true), 0, 0.03);

    [Fact]
    public void A_display_has_its_own_white_and_luminance_and_can_be_inverted()
    {
        var device = IccDevice.Load(_scratch.Write("a.icc", Devices["matrix 4"]));
        Assert.False(device.IsRelative);
        var srgb = ColourDevice.Standard("srgb");
        Assert.All(Colours(20), drive => Near(drive, device.Inverse(srgb.Forward(drive) * (120 / 80.0)), 1e-3));
        Assert.Contains("relative", Assert.Single(IccDevice.Load(_scratch.Write("b.icc", Devices["matrix 2"])).Notes));
    }

    [Fact]
    public void Other_profiles_are_no_devices()
    {
        var readings = IccWriter.Text("CTI3\nBEGIN_DATA_FORMAT\nRGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\nBEGIN_DATA\n"
            + string.Concat(Enumerable.Repeat("0 0 0 0 0 0\n", 8)) + "END_DATA\n");
        Assert.False(IccDevice.IsDeviceFile(_scratch.Write("a.icc", Profile(2, "mntrRGB XYZ ", ("targ", readings)))));
        Assert.True(IccDevice.IsDeviceFile(_scratch.Write("a.icc", Profile(2, "prtrRGB Lab ", ("targ", IccWriter.Text("ICCHDAT FOGRA39"))))));
        Assert.False(IccDevice.IsDeviceFile(_scratch.Write("a.icc", Profile(4, "linkRGB RGB "))));
        Refused(() => IccDevice.Read("a", Profile(2, "prtrCMYKLab ")), null, "'CMYK'", "RGB");
        Refused(() => IccDevice.Read("a", Profile(2, "mntrRGB XYZ ")), null, "'rTRC'");
        Refused(() => LutFiles.Read(Profile(4, "linkRGB RGB ", ("D2B0", Straight)), "a", new()), null, "multiProcessElements");
    }

    [Fact]
    public void A_mutated_profile_gives_a_result_or_our_own_error()
    {
        byte[] tabled = [.. Tabled(0, 0.3f, 1), .. Tabled(0, 0.5f, 1), .. Tabled(0, 0.7f, 1)];
        var link = Profile(4, "linkRGB RGB ", ("A2B0", AToB(Straight, Mixing, tabled, Grid([2, 3, 2], 2, Look), tabled)));
        var random = new Random(3);
        var refused = 0;
        foreach (var seed in Enumerable.Repeat(new[] { link, Devices["matrix 4"], Devices["table 4"] }, 150).SelectMany(seeds => seeds))
        {
            var mutant = seed.ToArray();
            for (var edit = 0; edit < 3; edit++)
                mutant[random.Next(IccProfile.TagTable, mutant.Length)] = (byte)random.Next(256);
            try
            {
                var colour = new Rgb(0.3, double.NaN, 2);
                Vector3D result = seed == link ? LutFiles.Read(mutant, "a", new()).Apply(colour) : (Vector3D)IccDevice.Read("a", mutant).Forward(colour);
                Assert.True(double.IsFinite(result.Sum));
            }
            catch (ColorPipeException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, 449);
    }

    [SkippableFact]
    public void The_profile_from_fit_gives_the_model_in_Little_CMS_and_ArgyllCMS()
    {
        const string Cal = "CAL\nBEGIN_DATA_FORMAT\nRGB_I RGB_R RGB_G RGB_B\nEND_DATA_FORMAT\nBEGIN_DATA\n0 0 0 0\n1 1 0.8 0.6\nEND_DATA\n";
        var p3 = ColourDevice.Standard("p3-dci");
        var rows = Enumerable.Range(0, 125).Select(node => CubeLattice.Place(node, 5))
            .Select(drive => (Drive: (Vector3D)drive * 100, Light: p3.Forward(drive) + new Xyz(0.05, 0.05, 0.06)))
            .Select(row => FormattableString.Invariant(
                $"{row.Drive.X} {row.Drive.Y} {row.Drive.Z} {row.Light.X:F4} {row.Light.Y:F4} {row.Light.Z:F4}\n"));
        var readings = _scratch.Write("simulated.ti3", "CTI3\nDEVICE_CLASS \"DISPLAY\"\nNORMALIZED_TO_Y_100 \"NO\"\nBEGIN_DATA_FORMAT\n"
            + $"RGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\nBEGIN_DATA\n{string.Concat(rows)}END_DATA\n{Cal}");
        var path = _scratch["a.icc"];
        Run.Tool("fit", readings, "-o", _scratch["a.json"], "--icc", _scratch["a.cube"]).IsRefused(".icc");
        Run.Tool("fit", readings, "-o", _scratch["a.json"], "--icc", path).Succeeds();
        var model = DeviceModel.Load(_scratch["a.json"]);
        Rgb[] drives = [.. Colours(100), Rgb.Grey(0), Rgb.Grey(1), new(0, 0, 1)];
        var lights = Array.ConvertAll(drives, drive => model.Forward(drive) * (100 / model.White.Y));
        var argyllLights = Argyll("-ff", drives.Select(drive => (Vector3D)drive)).Select(light => light.AsXyz());
        var argyllDrives = Argyll("-fb", lights.Select(light => (Vector3D)light)).Select(drive => drive.AsRgb());
        IEnumerable<Xyz>[] results =
        [
            LittleCms.Light(path, drives, isDisplay: true), argyllLights,
            .. new[] { LittleCms.Drives(path, lights), argyllDrives }
                .Select(found => found.Select(drive => model.Forward(drive) * (100 / model.White.Y))),
        ];
        Assert.All(results, result => Assert.InRange(Worst(lights, result, lights[^2]), 0, 0.3));
        Assert.Equal(48.05, IccDevice.Load(path).White.Y, 0.05);
        Assert.Matches(@"255: 65535[\s\S]*255: 52428[\s\S]*255: 39321", Run.Peer("iccdump", "-v3", "-t", "vcgt", path).Succeeds().Out);

        IEnumerable<Vector3D> Argyll(string direction, IEnumerable<Vector3D> inputs) => LittleCms.Triples(Run.Process(
            new(Needs.Program("xicclu"), ["-v0", direction, "-ia", "-pX", path]), LittleCms.Lines(inputs)).Succeeds().Out);
    }

    /// <summary>Lab as a table codes it, for a made-up printer.</summary>
    private static Rgb Ink(Rgb c) => new(0.1 + 0.9 * (0.3 * c.R + 0.6 * c.G * c.G + 0.1 * c.B), 0.5 + 0.2 * (c.R - c.G), 0.5 + 0.2 * (c.G - c.B));

    private double FromLittleCms(string path, bool isDisplay)
    {
        var device = IccDevice.Load(path);
        Rgb[] drives = [.. Colours(100), Rgb.Grey(0), Rgb.Grey(1)];
        var luminance = IccTag.Find(path, File.ReadAllBytes(path), "lumi")?.Vector().Y ?? 100;
        var theirs = Array.ConvertAll(LittleCms.Light(path, drives, isDisplay), light => light * (luminance / 100));
        return Worst(theirs, drives.Select(device.Forward), theirs[^1]);
    }

    private double Worst(Xyz[] expected, IEnumerable<Xyz> actual, Xyz white)
    {
        var errors = expected.Zip(actual, (a, b) => DeltaE.Ciede2000(Lab.FromXyz(a, white), Lab.FromXyz(b, white))).ToList();
        Assert.Equal(expected.Length, errors.Count);
        output.WriteLine($"ΔE00: mean {errors.Average():F4}, max {errors.Max():F4}");
        return errors.Max();
    }
}
