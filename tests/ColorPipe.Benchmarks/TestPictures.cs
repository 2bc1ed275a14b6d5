using ColorPipe.Simulation;

namespace ColorPipe.Benchmarks;

/// <summary>Seeded synthetic frames with unpadded rows, and a LUT to put them through.</summary>
internal static class TestPictures
{
    public const int Width = 3840, Height = 2160;

    /// <summary>Slow sweeps of light and colour and hard-edged objects, under Gaussian grain of 1.5 % in each channel.</summary>
    public static byte[] Grain(PixelFormat format, int width = Width, int height = Height, int seed = 1)
    {
        var random = new Random(seed);
        var grain = new double[1 << 16];
        for (var i = 0; i < grain.Length; i++)
            grain[i] = 0.015 * random.NextNormal();
        Rgb[] across = Waves(width, 9, 14, 5), down = Waves(height, 4, 7, 11);
        double Tint() => 0.16 * (random.NextDouble() - 0.5);
        var objects = Enumerable.Range(0, 16 * 9).Select(_ => new Rgb(Tint(), Tint(), Tint())).ToArray();
        return Paint(format, width, height, (x, y) =>
        {
            var (u, v, tint, draw) = (across[x], down[y], objects[16 * (9 * y / height) + 16 * x / width], random.NextInt64());
            var light = 0.48 + 0.16 * (u.R + v.R);
            return new(
                light + 0.12 * u.G * v.G + tint.R + grain[(ushort)draw],
                light + 0.06 * u.B * v.G + tint.G + grain[(ushort)(draw >> 16)],
                light + 0.12 * u.B * v.B + tint.B + grain[(ushort)(draw >> 32)]);
        });
    }

    /// <summary>Uniform noise: each pixel falls in a random cell, the worst case for the caches.</summary>
    public static byte[] Noise(PixelFormat format, int width = Width, int height = Height, int seed = 1)
    {
        var random = new Random(seed);
        return Paint(format, width, height, (_, _) => new(random.NextDouble(), random.NextDouble(), random.NextDouble()));
    }

    /// <summary>A print-like look: crosstalk between the channels, then an S-shaped curve.</summary>
    public static Lut Look(int size)
    {
        static double Curve(double value) => 0.02 + 0.96 / (1 + Math.Exp(-9 * (value - 0.48)));
        return Lut.Sample(size, c => new(
            Curve(0.86 * c.R + 0.10 * c.G + 0.04 * c.B),
            Curve(0.05 * c.R + 0.88 * c.G + 0.07 * c.B),
            Curve(0.02 * c.R + 0.14 * c.G + 0.84 * c.B)));
    }

    private static Rgb[] Waves(int length, double first, double second, double third) =>
    [
        .. Enumerable.Range(0, length).Select(i => (double)i / length)
            .Select(t => new Rgb(Math.Sin(first * t), Math.Sin(second * t + 1), Math.Sin(third * t + 2))),
    ];

    private static byte[] Paint(PixelFormat format, int width, int height, Func<int, int, Rgb> colour)
    {
        var bytes = new byte[width * height * format.BytesPerPixel * format.PlaneCount];
        var frame = new FrameView(bytes, width, height, format);
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
                PixelAccess.Write(frame, x, y, colour(x, y).Clamp());
        }

        return bytes;
    }
}
