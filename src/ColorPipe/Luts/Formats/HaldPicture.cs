using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace ColorPipe;

/// <summary>The pixels of a Hald CLUT's PNG or TIFF, as R, G and B from 0 to 1.</summary>
internal sealed record HaldPicture(int Level, float[] Values, int Bits, IReadOnlyList<string> Comments)
{
    public const int MaxLevel = 16;

    private const int Alpha = 3;

    public static bool HasHaldSize(string path)
    {
        try
        {
            using var file = PictureFile.Open(path);
            if (PngHeader.HasSignature(file.Signature()))
                PngHeader.Read(file, RequireHaldSize);
            else
                TiffDirectory.CheckClaims(file, RequireHaldSize);
            return true;
        }
        catch (ColorPipeException)
        {
            return false;
        }
    }

    public static HaldPicture Read(LutSource source)
    {
        using var file = new PictureFile(source.Path, new MemoryStream(source.Bytes));
        return PngHeader.HasSignature(source.Bytes)
            ? ReadPng(file)
            : TiffReader.Open(file, RequireHaldSize, tiff => ReadTiff(file, tiff));
    }

    private static int LevelOf(long side) => (int)Math.Round(Math.Cbrt(side));

    private static void RequireHaldSize(string path, long width, long height)
    {
        var level = LevelOf(width);
        if (level is >= 2 and <= MaxLevel && width == level * level * level && height == width)
            return;
        throw new ColorPipeException(path, null,
            $"a picture of {width}×{height} is no Hald CLUT, whose side is a cube number " +
            $"from 8 to the limit of {MaxLevel * MaxLevel * MaxLevel}; name a LUT, or export it uncropped and unscaled.");
    }

    private static HaldPicture ReadPng(PictureFile file)
    {
        var png = PngReader.Open(file, RequireHaldSize);
        var side = png.Header.Width;
        var stride = side * png.Colours.BytesPerPixel;
        var pixels = new byte[stride * side];
        png.Read(pixels, stride);
        var values = ToValues(file, pixels, png.Colours.Channels, png.Colours.Bits);
        return new(LevelOf(side), values, png.Colours.Bits, [.. png.Comments()]);
    }

    private static HaldPicture ReadTiff(PictureFile file, TiffReader tiff)
    {
        if (tiff.Bits > 16)
            throw file.Fault("the picture has more than 16 bits a sample; export it at 16 bits, or as .cube.");
        if (!tiff.IsUnsigned)
            throw file.Fault("the picture has signed or floating-point samples; export it as 16-bit integers, or as .cube.");
        var values = tiff.Photometric is Photometric.RGB or Photometric.MINISBLACK && tiff.Samples >= tiff.Colours
            ? ToValues(file, MemoryMarshal.AsBytes(ReadRgba16(tiff).AsSpan()), 4, 16, tiff.IsPremultiplied)
            : ToValues(file, MemoryMarshal.AsBytes(tiff.ReadAsRgba8().AsSpan()), 4, 8);
        return new(LevelOf(tiff.Width), values, tiff.Bits == 16 ? 16 : 8, []);
    }

    /// <summary>Grey or RGB of any depth, which the library's own conversion would cut to 8 bits.</summary>
    private static ushort[] ReadRgba16(TiffReader tiff)
    {
        var width = tiff.Width;
        var bits = tiff.Bits;
        var colours = tiff.Colours;
        var together = tiff.SamplesPerPlane;
        var scale = (double)ushort.MaxValue / PackedSamples.Peak(bits);
        var pixels = new ushort[4 * width * tiff.Height];
        Array.Fill(pixels, ushort.MaxValue);
        tiff.ReadRuns(pixels, (run, stored, rgba) =>
        {
            for (var i = 0; i < run.Columns * together; i++)
            {
                var pixel = rgba.AsSpan(4 * (run.Y * width + run.Left + i / together), 4);
                var sample = run.Plane + i % together;
                var code = (ushort)Math.Round(scale * CodeAt(stored, i, bits));
                if (sample >= colours)
                    pixel[Alpha] = code;
                else if (colours == 1)
                    pixel[..Alpha].Fill(code);
                else
                    pixel[sample] = code;
            }
        });
        return pixels;
    }

    private static float[] ToValues(
        PictureFile file, ReadOnlySpan<byte> pixels, int channels, int bits, bool premultiplied = false)
    {
        var peak = PackedSamples.Peak(bits);
        var count = pixels.Length / (channels * bits / 8);
        var values = new float[3 * count];
        for (var node = 0; node < count; node++)
        {
            var pixel = pixels[(node * channels * (bits / 8))..];
            var alpha = channels > Alpha ? CodeAt(pixel, Alpha, bits) : peak;
            if (alpha == 0)
                throw file.Fault("some pixels are missing or transparent; export it again with no alpha.");
            float white = premultiplied ? alpha : peak;
            for (var channel = 0; channel < 3; channel++)
                values[3 * node + channel] = Math.Min(CodeAt(pixel, channel, bits) / white, 1);
        }

        return values;
    }

    /// <summary>Whole words are in our byte order by now.</summary>
    private static int CodeAt(ReadOnlySpan<byte> samples, int index, int bits) =>
        bits == 16 ? MemoryMarshal.Cast<byte, ushort>(samples)[index] : PackedSamples.At(samples, index, bits);
}
