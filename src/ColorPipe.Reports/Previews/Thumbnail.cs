using System.Runtime.InteropServices;
using ColorPipe.Media;

namespace ColorPipe.Reports;

/// <summary>A picture small enough for a page, and for each of its pixels to go through a device model.</summary>
internal sealed record Thumbnail(int Width, int Height, Rgb[] Pixels)
{
    private const int LongestSide = 640;

    public Rgb this[int x, int y] => Pixels[y * Width + x];

    public static Thumbnail Paint(int width, int height, Func<int, int, Rgb> colour)
    {
        var pixels = new Rgb[width * height];
        Parallel.For(0, height, y =>
        {
            for (var x = 0; x < width; x++)
                pixels[y * width + x] = colour(x, y);
        });
        return new(width, height, pixels);
    }

    public static Thumbnail Of(FrameSource source, int index)
    {
        var frame = new Picture(source.Info.Width, source.Info.Height, source.Info.Format);
        return source.Read(index, frame.View)
            ? Of(frame)
            : throw new ColorPipeException(source.Name, null, "there is no frame to show.");
    }

    /// <summary>Averages blocks of pixels, or keeps the brightest of each so that small faults survive in a map.</summary>
    public static Thumbnail Of(Picture picture, bool keepBrightest = false)
    {
        var floats = picture.ConvertTo(new(ChannelLayout.Rgb, SampleType.SingleFloat));
        var block = (Math.Max(picture.Width, picture.Height) + LongestSide - 1) / LongestSide;
        var (across, down) = (Math.Min(block, picture.Width), Math.Min(block, picture.Height));
        return Paint(picture.Width / across, picture.Height / down, (x, y) =>
        {
            var values = MemoryMarshal.Cast<byte, float>(floats.View.Plane(0));
            Rgb sum = default, brightest = default;
            for (var i = 0; i < across * down; i++)
            {
                var at = 3 * ((y * down + i / across) * picture.Width + x * across + i % across);
                var (red, green, blue) = (values[at], values[at + 1], values[at + 2]);
                sum = new(sum.R + red, sum.G + green, sum.B + blue);
                if (red + green + blue > brightest.R + brightest.G + brightest.B)
                    brightest = new(red, green, blue);
            }

            return keepBrightest ? brightest : new(sum.R / (across * down), sum.G / (across * down), sum.B / (across * down));
        });
    }

    public Thumbnail Select(Func<Rgb, Rgb> change) => Paint(Width, Height, (x, y) => change(this[x, y]));

    public Picture ToPicture()
    {
        var picture = new Picture(Width, Height, new(ChannelLayout.Rgb, SampleType.Bits8));
        var bytes = picture.View.Plane(0);
        for (var i = 0; i < Pixels.Length; i++)
        {
            var (red, green, blue) = Pixels[i].Clamp();
            (bytes[3 * i], bytes[3 * i + 1], bytes[3 * i + 2]) = (Code(red), Code(green), Code(blue));
        }

        return picture;
    }

    private static byte Code(double value) => (byte)(255 * value + 0.5);
}
