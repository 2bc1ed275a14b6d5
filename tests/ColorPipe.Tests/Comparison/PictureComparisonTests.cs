using System.Text.RegularExpressions;
using ColorPipe.Media;

namespace ColorPipe.Tests;

public sealed class PictureComparisonTests : IDisposable
{
    private readonly Compared _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Equal_pictures_do_not_differ()
    {
        var path = _files.Paint("a.dpx", 37, 41, Scene);
        var same = Compared.Run(path, path).Overall;
        Assert.Equal([0, 0, 100, 1, 0], Enum.GetValues<PictureMetric>().Select(metric => same[metric]));
    }

    [Fact]
    public void Means_are_those_of_the_plain_formulas_with_a_device_and_a_LUT_on_each_side()
    {
        const int Width = 53, Height = 70;
        var (pq, video) = (ColourDevice.Standard("rec2100-pq"), ColourDevice.Standard("rec709"));
        var path = _files.Paint("a.dpx", Width, Height, Scene);
        var picture = Picture.Load(path);
        var lights = Enumerable.Range(0, Width * Height).Select(i => PixelAccess.Read(picture.View, i % Width, i / Width).Colour)
            .Select(colour => (A: pq.Forward(colour), B: video.Forward(Pictures.Rotation.Apply(colour)))).ToArray();
        var found = Compared.Run(path, path, new() { Threads = 3 }, pq, video, Pictures.Rotation).Overall;
        Assert.Equal(lights.Average(pair => DeltaE.Ciede2000(pair.A, pair.B, pq.White)), found.DeltaE00, 0.001);
        Assert.Equal(lights.Average(pair => DeltaE.Itp(ICtCp.FromXyz(pair.A), ICtCp.FromXyz(pair.B))), found.DeltaEItp, 0.001);
        Assert.Equal(found, Compared.Run(path, path, new() { Threads = 1 }, pq, video, Pictures.Rotation).Overall);
    }

    [Fact]
    public void Matching_white_takes_out_a_difference_in_luminance_alone()
    {
        var path = _files.Paint("a.dpx", 16, 16, (_, _) => Rgb.Grey(1));
        var (video, cinema) = (ColourDevice.Standard("rec709"), ColourDevice.Standard("p3-d65"));
        var apart = DeltaE.Ciede2000(new Lab(100, 0, 0), new Lab(116 * Math.Cbrt(0.48) - 16, 0, 0));
        Assert.Equal(apart, Compared.Run(path, path, null, video, cinema).Overall.DeltaE00, 0.001);
        Assert.Equal(0, Compared.Run(path, path, new() { MatchWhite = true }, video, cinema).Overall.DeltaE00, 0.001);
    }

    [SkippableTheory]
    [InlineData(SampleType.Bits8, "gbrp")]
    [InlineData(SampleType.Bits10, "gbrp10le")]
    [InlineData(SampleType.Bits16, "gbrp16le")]
    public void Psnr_and_ssim_are_ffmpegs(SampleType sample, string format)
    {
        var random = new Random(3);
        for (var frame = 1; frame <= 2; frame++)
        {
            _files.Paint($"a/{frame}.dpx", 132, 75, Scene, sample);
            _files.Paint(
                $"b/{frame}.dpx", 132, 75,
                (x, y) =>
                    ((Vector3D)Scene(x, y)).Map(value => 0.97 * value + 0.04 * frame * random.NextDouble()).AsRgb(), sample);
        }

        var log = Run.Peer(
            "ffmpeg", "-cpuflags", "0", "-i", _files.Scratch["a/%d.dpx"], "-i", _files.Scratch["b/%d.dpx"], "-lavfi",
            $"[0]format={format},split[a][c];[1]format={format},split[b][d];[a][b]psnr;[c][d]ssim", "-f", "null", "-").Succeeds()
                .Error;
        double Figure(string label) =>
            double.Parse(Regex.Match(log, label + ":([0-9.]+)").Groups[1].Value, CultureInfo.InvariantCulture);
        var found = Compared.Run(_files.Scratch["a"], _files.Scratch["b"]).Overall;
        Assert.Equal(Figure("average"), found.Psnr, 1e-4);
        Assert.Equal(Figure("All"), found.Ssim, 2e-5);
    }

    [Theory]
    [InlineData(4, 16)]
    [InlineData(4, 4)]
    [InlineData(8, 4)]
    [InlineData(16, 8)]
    [InlineData(16, 4)]
    public void A_grating_is_weighted_as_Mannos_and_Sakrison_say(double distance, int period)
    {
        const int Side = 320;
        var cycles = Math.PI / 360 * Side * distance * 2 / period;
        var sensitivity = cycles < 8 ? 1 : 2.6 * (0.0192 + 0.114 * cycles) * Math.Exp(-Math.Pow(0.114 * cycles, 1.1)) / 0.981;
        Rgb Wave(int place) => Rgb.Grey(0.5 + 0.02 * double.CosPi(2 * (place + 0.5) / period));
        var flat = _files.Paint("flat.dpx", 16, Side, (_, _) => Rgb.Grey(0.5));
        foreach (var grating in new[] { _files.Paint("x.dpx", 16, Side, (x, _) => Wave(x)),
            _files.Paint("y.dpx", 16, Side, (_, y) => Wave(y)) })
        {
            var found = Compared.Run(flat, grating, new() { ViewingDistance = distance }).Overall;
            Assert.Equal(sensitivity, found.FilteredDeltaE / found.DeltaE00, 0.03);
        }
    }

    [Fact]
    public void A_cast_counts_in_full_at_any_distance()
    {
        var (grey, cast) = (_files.Paint("a.dpx", 9, 300, (_, _) => Rgb.Grey(0.5)),
            _files.Paint("b.dpx", 9, 300, (_, _) => new(0.52, 0.5, 0.5)));
        var found = Compared.Run(grey, cast, new() { ViewingDistance = 20 }).Overall;
        Assert.Equal(found.DeltaE00, found.FilteredDeltaE, 0.001);
    }

    [SkippableFact]
    public void Values_that_are_not_numbers_count_as_the_device_takes_them()
    {
        Needs.Program("ffmpeg");
        double[] wild = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 7], tame = [0, 1, 0, 1];
        var first = _files.Paint("a.exr", 16, 8, (x, _) => Rgb.Grey(wild[x % 4]), SampleType.SingleFloat);
        var found = Compared.Run(first, _files.Paint("b.dpx", 16, 8, (x, _) => Rgb.Grey(tame[x % 4]))).Overall;
        Assert.Equal([0, 0, 100, 1, 0], Enum.GetValues<PictureMetric>().Select(metric => found[metric]));
    }

    [Theory]
    [InlineData(PictureMetric.DeltaE00)]
    [InlineData(PictureMetric.DeltaEItp)]
    [InlineData(PictureMetric.Psnr)]
    [InlineData(PictureMetric.Ssim)]
    [InlineData(PictureMetric.FilteredDeltaE)]
    public void A_map_is_white_at_a_fault_and_black_far_from_it(PictureMetric metric)
    {
        var clean = _files.Paint("a.dpx", 61, 70, Scene);
        var marked =
            _files.Paint("b.dpx", 61, 70, (x, y) => x is >= 40 and < 50 && y is >= 28 and < 38 ? new(0, 0, 1) : Scene(x, y));
        var found = Compared.Run(clean, marked, new() { Metrics = [metric], Maps = _files.Scratch["map.png"] }).Overall;
        var map = Picture.Load(_files.Scratch["map.png"]);
        Assert.Equal(Rgb.Grey(1), PixelAccess.Read(map.View, 44, 32).Colour);
        Assert.Equal(Rgb.Grey(0), PixelAccess.Read(map.View, 28, 44).Colour);
        Assert.Equal(Compared.Run(clean, marked).Overall[metric], found[metric]);
        Assert.Equal(4, Enum.GetValues<PictureMetric>().Count(other => double.IsNaN(found[other])));
    }

    private static Rgb Scene(int x, int y) =>
        new(0.5 + 0.4 * Math.Sin(x / 5.0), 0.5 + 0.4 * Math.Cos(y / 7.0), (x * y % 17) / 40.0);
}
