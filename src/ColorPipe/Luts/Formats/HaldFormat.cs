// A Hald CLUT: a square picture, L³ pixels a side for level L, that holds a cube of L² nodes a side over 0 to 1.
// Its pixels, row by row from the top left, are the nodes with red running fastest. PNG and TIFF are read; PNG is written.
using System.Runtime.InteropServices;

namespace ColorPipe;

internal sealed class HaldFormat() : LutFormat("Hald CLUT", ".png")
{
    /// <summary>Of zlib's 1 to 9, its default: a table is smooth, and is written once.</summary>
    private const int ZlibLevel = 6;

    public override bool Recognises(LutSource start) =>
        PngHeader.HasSignature(start.Bytes) || start.Bytes.StartsWith("II*\0"u8) || start.Bytes.StartsWith("MM\0*"u8);

    public override bool IsLut(LutSource start) => Recognises(start) && HaldPicture.HasHaldSize(start.Path);

    public override Lut Read(LutSource source)
    {
        if (!Recognises(source))
            throw source.Fault(null, "this is no PNG or TIFF picture; export the Hald CLUT as one.");
        var (level, values, bits, comments) = HaldPicture.Read(source);
        source.Bits = bits;
        foreach (var comment in comments)
            source.Labels.Add(comment);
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
        var size = level * level;
        var bits = baker.Options.Bits == 8 ? 8 : 16;
        if (size != wanted)
            baker.Note($"A Hald CLUT's size is a square number, so {size} is taken for {wanted}.");
        var values = baker.Quantise(baker.UnitCube(size).Values, bits);
        var comments = LutLabels.Lines(baker.Lut).Where(line => line.Trim().Length > 0);
        WritePng(stream, values, level * size, bits, comments);
        return [new Table3D(size, values, Domain.Unit)];
    }

    private static void WritePng(Stream stream, float[] values, int side, int bits, IEnumerable<string> comments)
    {
        using var png = PngWriter.Start(stream, new(side, side, bits, PngColourType.Rgb), ZlibLevel, comments);
        foreach (var row in values.Chunk(3 * side))
        {
            var codes = Array.ConvertAll(row, value => (ushort)Entries.Code(value, bits));
            png.WriteRow(bits == 16 ? MemoryMarshal.AsBytes(codes.AsSpan()) : Array.ConvertAll(codes, code => (byte)code));
        }

        png.Finish();
    }

    /// <summary>A level whose nodes include all of the LUT's own, if a usual one does; else 8 or more.</summary>
    private static int FinerLevel(int size, int least) => Enumerable.Range(least, HaldPicture.MaxLevel)
        .FirstOrDefault(level => level <= 12 && (level * level - 1) % (size - 1) == 0, Math.Max(least, 8));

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
