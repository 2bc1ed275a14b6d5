using ColorPipe.Media;
using ColorPipe.Simulation;

namespace ColorPipe.Tests;

/// <summary>The vectorised differences, pixel by pixel, against the plain ones in double precision.</summary>
public sealed class ColourRowsTests
{
    private const int Count = 2003;

    public static TheoryData<string> Devices => [.. ColourDevice.StandardNames, "projector", "film"];

    [Fact]
    public void Ciede2000_agrees_for_near_far_and_grey_pairs()
    {
        var random = new Random(1);
        Lab Any(double size) =>
            new(100 * random.NextSingle(), size * (random.NextSingle() - 0.5), size * (random.NextSingle() - 0.5));
        var pairs = Enumerable.Range(0, 20 * Count).Select(i => Any(i % 5 == 0 ? 4 : 240) is var first && i % 2 == 0
            ? (first, Any(i % 3 == 0 ? 0 : 240))
            : (first, new Lab(first.L + 1, first.A + Any(8).A, first.B + Any(8).B))).ToArray();
        foreach (var ((first, second), error) in pairs.Zip(Ciede2000(pairs)))
            Assert.Equal(DeltaE.Ciede2000(first, second), error, 0.001);
    }

    [SkippableFact]
    public void Ciede2000_gives_the_published_values()
    {
        var rows = File.ReadLines(Needs.Data("reference/ciede2000_test_data.txt")).Where(line => line.Trim() is [not '#', ..])
            .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()).ToArray();
        var errors = Ciede2000([.. rows.Select(row => (new Lab(row[2], row[3], row[4]), new Lab(row[17], row[18], row[19])))]);

        // The formula jumps where hues are exactly opposite, and rounding decides the side.
        var clear = rows.Zip(errors).Where(pair => pair.First[3] != -pair.First[18] || pair.First[4] != -pair.First[19])
            .ToArray();
        Assert.InRange(clear.Length, 30, 34);
        Assert.All(clear, pair => Assert.Equal(pair.First[15], pair.Second, 0.0002));
    }

    [Theory]
    [MemberData(nameof(Devices))]
    public void Each_pixel_agrees_with_the_device_itself(string name)
    {
        var device = name switch
        {
            "projector" => Measured(new SimulatedProjector { WhiteSegment = 0.2 }.Light),
            "film" => Measured(new SimulatedFilm().Light),
            _ => ColourDevice.Standard(name),
        };
        var random = new Random(2);
        var drives = Enumerable.Range(0, Count).Select(i => i < 8
            ? new Vector3D(i & 1, i >> 1 & 1, i >> 2)
            : new Vector3D(random.NextSingle(), random.NextSingle(), random.NextSingle()) * (i % 3 == 0 ? 0.125 : 1)).ToArray();
        Rgb[] first = [.. drives.Select(drive => drive.AsRgb())];
        Rgb[] second =
            [.. drives.Select(drive => drive.Map(value => value + 0.04 * (random.NextSingle() - 0.5)).AsRgb().Clamp())];

        using var light = DeviceLight.Of(device);
        using var source = FrameSource.OpenRaw(Stream.Null, 1, 1, "rgb24");
        using var side = new SideReader(new(source, device), light, 1, device.White);
        (FloatRows Lab, FloatRows Cones) Convert(Rgb[] colours)
        {
            FloatRows amounts = new(Count), lab = new(Count), cones = new(Count);
            side.ToLight(Row([.. colours.Select(colour => (Vector3D)colour)]), amounts);
            side.ToLab(amounts, new(Count), lab, 0);
            side.ToPqCones(amounts, cones);
            return (lab, cones);
        }

        var (a, b, errors) = (Convert(first), Convert(second), new FloatRows(Count));
        ColourRows.Ciede2000(a.Lab, b.Lab, 0, errors.Vectors(0));
        ColourRows.Itp(a.Cones, b.Cones, errors.Vectors(1));
        var lights = first.Select(device.Forward).Zip(second.Select(device.Forward)).ToArray();
        var de00 = ErrorSummary.Of(lights.Select((pair, i) =>
            Math.Abs(errors.Values(0)[i] - DeltaE.Ciede2000(pair.First, pair.Second, device.White))));
        var itp = ErrorSummary.Of(lights.Select((pair, i) =>
            Math.Abs(errors.Values(1)[i] - DeltaE.Itp(ICtCp.FromXyz(pair.First), ICtCp.FromXyz(pair.Second)))));
        var isTable = device is DeviceModel;
        Assert.True(de00.Max < (isTable ? 0.1 : 0.005) && de00.Mean < (isTable ? 0.02 : 0.0005), $"{de00}");
        Assert.True(itp.Max < (isTable ? 0.5 : 0.02) && itp.Mean < (isTable ? 0.05 : 0.001), $"{itp}");
        Assert.True(de00.Max <= 2 * light.ErrorAgainst(device).Max + 0.005, "The stated error is too small.");
    }

    private static float[] Ciede2000((Lab First, Lab Second)[] pairs)
    {
        var errors = new FloatRows(pairs.Length);
        ColourRows.Ciede2000(
            Row([.. pairs.Select(pair => (Vector3D)pair.First)]), Row([.. pairs.Select(pair => (Vector3D)pair.Second)]), 0,
                errors.Vectors(0));
        return errors.Values(0).ToArray();
    }

    private static FloatRows Row(Vector3D[] colours)
    {
        var row = new FloatRows(colours.Length);
        for (var i = 0; i < 3 * colours.Length; i++)
            row.Values(i % 3)[i / 3] = (float)colours[i / 3][i % 3];
        return row;
    }

    private static DeviceModel Measured(Func<Rgb, Xyz> light) => DeviceModel.Fit(new SimulatedProbe().Read(light, 100));
}
