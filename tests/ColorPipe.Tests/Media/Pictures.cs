using System.Buffers.Binary;
using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>Seeded pictures, and their codes as we and as the peers read them.</summary>
internal static class Pictures
{
    public static Lut Identity { get; } = Lut.Sample(2, colour => colour);

    /// <summary>Takes (R, G, B) to (G, B, R): exact in codes, and plain to see.</summary>
    public static Lut Rotation { get; } = Lut.Sample(2, colour => new(colour.G, colour.B, colour.R));

    public static Picture Noise(int width, int height, SampleType sample, PictureChannels channels = default, int seed = 1)
    {
        var random = new Random(seed);
        var picture = new Picture(width, height, Frames.Interleaved(sample, channels == PictureChannels.Rgba));
        for (var i = 0; i < width * height; i++)
        {
            var (r, g, b) = (random.NextDouble(), random.NextDouble(), random.NextDouble());
            var colour = channels == PictureChannels.Luma ? new Rgb(r, r, r) : new Rgb(r, g, b);
            PixelAccess.Write(picture.View, i % width, i / width, colour, random.NextDouble());
        }

        return picture;
    }

    /// <summary>R, G, B and any A of each pixel in turn, with 1 as peak.</summary>
    public static double[] Values(Picture picture) => Samples(picture, value => value);

    public static int[] Codes(Picture picture)
    {
        var peak = picture.Format.Peak;
        return Samples(picture, value => (int)Math.Round(value * peak));
    }

    public static int[] Codes(string path) => Codes(Picture.Load(path));

    public static int[] Rotated(int[] codes) => [.. codes.Chunk(3).SelectMany(pixel => new[] { pixel[1], pixel[2], pixel[0] })];

    public static int[] Words(byte[] bytes) => Array.ConvertAll(Frames.Words(bytes).ToArray(), word => (int)word);

    public static byte[] Ffmpeg(params string[] arguments) =>
        Run.Peer("ffmpeg", ["-v", "error", "-y", .. arguments]).Succeeds().Bytes;

    /// <summary>Each file's codes by one run of ffmpeg, asked for at their own depth so that it scales nothing.</summary>
    public static List<int[]> CodesByFfmpeg(params (string Path, int Depth, PictureChannels Channels)[] files)
    {
        using var scratch = new Scratch();
        string[] shallow = ["gbrp", "rgba", "gray"], deep = ["gbrp", "gbrap", "gray"];
        int[][] orders = [[2, 0, 1], [2, 0, 1, 3], [0, 0, 0]];
        var outputs = files.SelectMany((file, i) => new[]
        {
            "-map", $"{i}", "-f", "rawvideo",
            "-pix_fmt", file.Depth == 8 ? shallow[(int)file.Channels] : $"{deep[(int)file.Channels]}{file.Depth}le",
            scratch[$"{i}"],
        });
        Ffmpeg([.. files.SelectMany(file => new[] { "-i", file.Path }), .. outputs]);
        return [.. files.Select((file, index) =>
        {
            var (bytes, planes) = (File.ReadAllBytes(scratch[$"{index}"]), orders[(int)file.Channels]);
            var samples = file.Depth == 8 ? Array.ConvertAll(bytes, code => (int)code) : Words(bytes);
            if (file is (_, 8, PictureChannels.Rgba))
                return samples;
            var (area, count) = (samples.Length / (planes.Max() + 1), planes.Length);
            var codes = new int[area * count];
            for (var i = 0; i < codes.Length; i++)
                codes[i] = samples[planes[i % count] * area + i / count];
            return codes;
        })];
    }

    /// <summary>Sets a big-endian field.</summary>
    public static byte[] With(this byte[] file, int offset, uint value, int size = 4)
    {
        var (copy, word) = ((byte[])file.Clone(), new byte[4]);
        BinaryPrimitives.WriteUInt32BigEndian(word, value);
        word.AsSpan(4 - size).CopyTo(copy.AsSpan(offset));
        return copy;
    }

    /// <summary>A big-endian DPX made from the standard's offsets, with nothing of our writer.</summary>
    public static byte[] Dpx(
        int width, int height, byte[] pixels, int offset = 2048, uint depth = 10, uint packing = 1, uint descriptor = 50)
    {
        byte[] file = [.. "SDPX\0\0\0\0V2.0"u8, .. new byte[offset - 12], .. pixels];
        return file.With(4, (uint)offset).With(16, (uint)file.Length).With(770, 1, 2)
            .With(772, (uint)width).With(776, (uint)height)
            .With(800, descriptor, 1).With(803, depth, 1).With(804, packing, 2).With(808, (uint)offset);
    }

    public static byte[] Cineon(int width, int height, byte[] pixels)
    {
        byte[] file = [0x80, 0x2A, 0x5F, 0xD7, .. new byte[2044], .. pixels];
        for (var at = 196; at < 280; at += 28)
            file = file.With(at + 2, 10, 1).With(at + 4, (uint)width).With(at + 8, (uint)height);
        return file.With(4, 2048).With(193, 3, 1).With(681, 5, 1);
    }

    /// <summary>Three 10-bit codes to each big-endian word, the first in the high bits.</summary>
    public static byte[] Filled(params int[] codes) =>
        [.. codes.Chunk(3).SelectMany(word => new byte[4].With(0, (uint)(word[0] << 22 | word[1] << 12 | word[2] << 2)))];

    private static T[] Samples<T>(Picture picture, Func<double, T> convert)
    {
        var channels = picture.Format.HasAlpha ? 4 : 3;
        var samples = new T[channels * picture.Width * picture.Height];
        ReadOnlyFrameView frame = picture.View;
        for (var i = 0; i < picture.Width * picture.Height; i++)
        {
            var (colour, alpha) = PixelAccess.Read(frame, i % picture.Width, i / picture.Width);
            for (var channel = 0; channel < channels; channel++)
                samples[channels * i + channel] = convert(channel < 3 ? colour[channel] : alpha);
        }

        return samples;
    }
}
