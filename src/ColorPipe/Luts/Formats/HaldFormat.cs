// A Hald CLUT: a square picture, L³ pixels a side for level L, that holds a cube of L² nodes a side over 0 to 1.
// Its pixels, row by row from the top left, are the nodes with red running fastest. PNG and TIFF are read; PNG is written.
using System.Buffers.Binary;
using System.Text;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Tiff;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.PixelFormats;

namespace ColorPipe;

internal sealed class HaldFormat() : LutFormat("Hald CLUT", ".png")
{
    private const int MaxLevel = 16;

    public override bool Recognises(LutSource start) =>
        IsPng(start.Bytes) || start.Bytes is [73, 73, 42, 0, ..] or [77, 77, 0, 42, ..];

    public override bool IsLut(LutSource start) => Recognises(start) && HasHaldSize(start.Path);

    public override Lut Read(LutSource source)
    {
        if (!Recognises(source))
            throw source.Fault(null, "this is no PNG or TIFF picture; export the Hald CLUT as one.");
        if (IsPng(source.Bytes))
            ReadChunks(source);
        var (level, values) = Decode(source);
        var size = level * level;
        if (level > 2 && Roughness(values, size, node => Tiled(node, level)) < Roughness(values, size, node => node) / 2)
            throw source.Fault(null, "the picture is laid out in square tiles, not as a Hald CLUT; export the look as .cube.");
        return source.ToLut(Name, new Table3D(size, values, Domain.Unit));
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var wanted = baker.CubeSize(Domain.Unit);
        var level = (int)Math.Ceiling(Math.Sqrt(wanted));
        if (level * level != wanted && baker.Options.Size is null)
            level = FinerLevel(wanted, level);
        var (size, side, bits) = (level * level, level * level * level, baker.Options.Bits == 8 ? 8 : 16);
        if (size != wanted)
            baker.Note($"A Hald CLUT's size is a square number, so {size} is taken for {wanted}.");
        var values = baker.Quantise(baker.UnitCube(size).Values, bits);
        var pixels = new Rgb48[side * side];
        for (var node = 0; node < pixels.Length; node++)
            pixels[node] = new(Code(3 * node), Code(3 * node + 1), Code(3 * node + 2));
        using var image = Image.LoadPixelData(pixels, side, side);
        foreach (var line in LutLabels.Lines(baker.Lut).Where(line => line.Trim().Length > 0))
            image.Metadata.GetPngMetadata().TextData.Add(new("Comment", line, "", ""));
        image.Save(stream, new PngEncoder { ColorType = PngColorType.Rgb, BitDepth = (PngBitDepth)bits });
        return [new Table3D(size, values, Domain.Unit)];

        ushort Code(int entry) => (ushort)Entries.Code(values[entry], 16);
    }

    /// <summary>A level whose nodes include all of the LUT's own, if a usual one does; else 8 or more.</summary>
    private static int FinerLevel(int size, int least) => Enumerable.Range(least, MaxLevel)
        .FirstOrDefault(level => level <= 12 && (level * level - 1) % (size - 1) == 0, Math.Max(least, 8));

    private static bool IsPng(ReadOnlySpan<byte> bytes) => bytes is [0x89, (byte)'P', (byte)'N', (byte)'G', ..];

    private static int? Level(IImageInfo picture) =>
        (int)Math.Round(Math.Cbrt(picture.Width)) is >= 2 and <= MaxLevel and var level
        && picture.Width == level * level * level && picture.Height == picture.Width ? level : null;

    private static bool HasHaldSize(string path)
    {
        try
        {
            using var stream = InputFile.Open(path);
            var decoder = Decoder(stream.ReadByte() == 0x89);
            stream.Position = 0;
            return Level(((IImageInfoDetector)decoder).Identify(Configuration.Default, stream, default)) is not null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return false;
        }
    }

    // Metadata is left alone, since compressed text and profiles inflate without limit.
    private static IImageDecoder Decoder(bool isPng) => isPng
        ? new PngDecoder { IgnoreMetadata = true }
        : new TiffDecoder { IgnoreMetadata = true, DecodingMode = FrameDecodingMode.First };

    private static (int Level, float[] Values) Decode(LutSource source)
    {
        try
        {
            var decoder = Decoder(IsPng(source.Bytes));
            var detector = (IImageInfoDetector)decoder;
            var header = detector.Identify(Configuration.Default, new MemoryStream(source.Bytes), default);
            var level = Level(header) ?? throw source.Fault(null,
                $"a picture of {header.Width}×{header.Height} is no Hald CLUT, whose side is a cube number " +
                $"from 8 to the limit of {MaxLevel * MaxLevel * MaxLevel}; name a LUT, or export it uncropped and unscaled.");
            if (header.PixelType.BitsPerPixel > 64)
                throw source.Fault(null, "the picture has more than 16 bits a sample; export it at 16 bits, or as .cube.");
            using var image = Image.Load<Rgba64>(source.Bytes, decoder);
            var values = new float[3 * header.Width * header.Height];
            for (var node = 0; node < values.Length / 3; node++)
            {
                // The decoder leaves the rows that a broken file lacks transparent.
                var pixel = image[node % header.Width, node / header.Width];
                if (pixel.A == 0)
                    throw source.Fault(null, "some pixels are missing or transparent; export it again with no alpha.");
                (values[3 * node], values[3 * node + 1], values[3 * node + 2]) =
                    (pixel.R / 65535f, pixel.G / 65535f, pixel.B / 65535f);
            }

            source.Bits = IsPng(source.Bytes) ? Math.Max((int)source.Bytes[24], 8) : header.PixelType.BitsPerPixel >= 48 ? 16 : 8;
            return (level, values);
        }
        catch (Exception error) when (error is not ColorPipeException)
        {
            // ImageSharp meets a broken file with exceptions of many kinds.
            throw new ColorPipeException(
                source.Path, null, "the picture cannot be decoded; export it again as an RGB PNG.", error);
        }
    }

    /// <summary>Takes the plain comments of a PNG, and requires that it is whole.</summary>
    private static void ReadChunks(LutSource source)
    {
        for (var rest = source.Bytes.AsSpan(Math.Min(8, source.Bytes.Length)); rest.Length >= 12;)
        {
            var length = BinaryPrimitives.ReadUInt32BigEndian(rest);
            if (length > rest.Length - 12)
                break;
            var chunk = rest.Slice(4, 4 + (int)length);
            if (chunk.StartsWith("IEND"u8))
                return;
            if (chunk.StartsWith("tEXtComment\0"u8))
                source.Labels.Add(Encoding.Latin1.GetString(chunk[12..]));
            else if (chunk.StartsWith("iTXtComment\0\0\0\0\0"u8))
                source.Labels.Add(Encoding.UTF8.GetString(chunk[16..]));
            rest = rest[(12 + (int)length)..];
        }

        throw source.Fault(null, "the picture is cut short; copy or export it again.");
    }

    /// <summary>A node's pixel in the other layout of the same size, which has a square tile for each blue.</summary>
    private static int Tiled(int node, int level)
    {
        var size = level * level;
        var (r, g, b) = (node % size, node / size % size, node / (size * size));
        return r + size * (b % level) + size * level * (g + size * (b / level));
    }

    /// <summary>The squared second differences along green, over a spread of nodes: small in the true layout.</summary>
    private static double Roughness(float[] values, int size, Func<int, int> pixelOf)
    {
        var sum = 0.0;
        for (var node = 0; node < values.Length / 3; node += 7)
        {
            for (var c = 0; c < 3 && node / size % size < size - 2; c++)
            {
                var (first, second, third) = (3 * pixelOf(node), 3 * pixelOf(node + size), 3 * pixelOf(node + 2 * size));
                var bend = values[first + c] - 2 * values[second + c] + values[third + c];
                sum += bend * bend;
            }
        }

        return sum;
    }
}
