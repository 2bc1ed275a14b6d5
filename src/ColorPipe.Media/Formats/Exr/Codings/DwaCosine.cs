using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ColorPipe.Media;

/// <summary>
/// DWA's lossy channels: a perceptual curve, Y′CbCr where there are three, and a cosine transform of 8 × 8 cells whose
/// coefficients are halves. The DC ones lie channel after channel, and the AC ones cell after cell, in JPEG's zigzag order.
/// </summary>
internal static class DwaCosine
{
    public const int AcCount = Side * Side - 1;

    private const int Side = 8;

    /// <summary>A word with this high byte is a count of zeros. With a count of 0, it ends the cell.</summary>
    private const int Zeros = 0xFF00;

    private const float Gamma = 2.2f;

    /// <summary>The reference library's value, with which more results round as they do there.</summary>
    private const double Pi = 3.14159;

    /// <summary>A power law up to 1, and above it the exponential with the same slope there.</summary>
    private static readonly ushort[] ToLinear = HalfCurve.Table(x =>
        MathF.CopySign(Math.Abs(x) <= 1 ? MathF.Pow(Math.Abs(x), Gamma) : (float)Math.Exp(2.2 * (Math.Abs(x) - 1)), x));

    /// <summary>By frequency, then by position.</summary>
    private static readonly float[] Basis = [.. Enumerable.Range(0, Side * Side).Select(i => Cosine(i / Side, i % Side))];

    /// <summary>Along the diagonals, turn about.</summary>
    private static readonly int[] Zigzag =
        [.. Enumerable.Range(0, Side * Side).OrderBy(i => Side * Diagonal(i) + (Diagonal(i) % 2 == 1 ? i / Side : i % Side))];

    public static int Cells(ExrBlock block, int channel) => CellsIn(block.Width(channel)) * CellsIn(block.Height(channel));

    /// <summary>Decodes one channel, or a red, a green and a blue. Gives the AC words that they took.</summary>
    [MethodImpl(Jit.Hot)]
    public static int Decode(ReadOnlySpan<ushort> ac, ReadOnlySpan<ushort> dc, int[] group, ExrBlock block, Span<byte> samples)
    {
        var across = CellsIn(block.Width(group[0]));
        var height = block.Height(group[0]);
        var cells = dc.Length / group.Length;
        var planeSize = Side * across;
        using var memory = new Rented<Vector256<float>>(group.Length * planeSize);
        var planes = memory.Span;
        var taken = 0;
        for (var top = 0; top < height; top += Side)
        {
            for (var x = 0; x < across; x++)
            {
                for (var i = 0; i < group.Length; i++)
                    taken += Invert(dc[i * cells + top / Side * across + x], ac[taken..], planes[(i * planeSize + x)..], across);
            }

            if (group.Length == 3)
                ToRgb(planes[..planeSize], planes.Slice(planeSize, planeSize), planes[(2 * planeSize)..]);
            for (var i = 0; i < group.Length; i++)
            {
                var channel = block.Channels[group[i]];
                for (var y = 0; y < Math.Min(Side, height - top); y++)
                {
                    var row = MemoryMarshal.Cast<Vector256<float>, float>(planes[(i * planeSize + y * across)..]);
                    var hasCurve = group.Length == 3 || !channel.IsLinear;
                    Store(row[..block.Width(group[i])], hasCurve, samples[block.StoredRow(group[i], top + y)], channel.Sample);
                }
            }
        }

        return taken;
    }

    private static int CellsIn(int length) => (length + Side - 1) / Side;

    private static int Diagonal(int place) => place / Side + place % Side;

    /// <summary>The angle is first brought into the first quadrant, so that the short π keeps the symmetries.</summary>
    private static float Cosine(int frequency, int position)
    {
        var sixteenths = frequency == 0 ? 4 : (2 * position + 1) * frequency % 32;
        sixteenths = Math.Min(sixteenths, 32 - sixteenths);
        return (float)((sixteenths > 8 ? -0.5 : 0.5) * Math.Cos(Math.Min(sixteenths, 16 - sixteenths) * Pi / 16));
    }

    /// <summary>One cell. Most coefficients are 0, so the pass along the rows is made as they are read.</summary>
    [MethodImpl(Jit.Hot)]
    private static int Invert(ushort dc, ReadOnlySpan<ushort> ac, Span<Vector256<float>> rows, int stride)
    {
        ReadOnlySpan<float> basis = Basis;
        var waves = MemoryMarshal.Cast<float, Vector256<float>>(basis);
        Span<Vector256<float>> sums = stackalloc Vector256<float>[Side];
        sums[0] = waves[0] * (float)BitConverter.UInt16BitsToHalf(dc);
        int taken = 0, lastRow = 0;
        for (var next = 1; next <= AcCount;)
        {
            var word = taken < ac.Length ? ac[taken++] : throw new InvalidDataException("the coefficients end early");
            if (word >= Zeros)
            {
                next += word == Zeros ? AcCount : word - Zeros;
                continue;
            }

            var place = Zigzag[next++];
            sums[place / Side] += waves[place % Side] * (float)BitConverter.UInt16BitsToHalf(word);
            lastRow = Math.Max(lastRow, place / Side);
        }

        for (var y = 0; y < Side; y++)
        {
            var row = sums[0] * basis[y];
            for (var frequency = 1; frequency <= lastRow; frequency++)
                row += sums[frequency] * basis[frequency * Side + y];
            rows[y * stride] = row;
        }

        return taken;
    }

    /// <summary>BT.709's matrix, to the four places that DWA has.</summary>
    [MethodImpl(Jit.Hot)]
    private static void ToRgb(Span<Vector256<float>> first, Span<Vector256<float>> second, Span<Vector256<float>> third)
    {
        for (var i = 0; i < first.Length; i++)
        {
            Vector256<float> luma = first[i], blue = second[i], red = third[i];
            first[i] = luma + 1.5747f * red;
            second[i] = luma - 0.1873f * blue - 0.4682f * red;
            third[i] = luma + 1.8556f * blue;
        }
    }

    /// <summary>A float channel also goes through halves.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Store(ReadOnlySpan<float> values, bool hasCurve, Span<byte> row, ExrSample sample)
    {
        using var halves = new Rented<ushort>(values.Length);
        TensorPrimitives.ConvertToHalf(values, MemoryMarshal.Cast<ushort, Half>(halves.Span));
        var curve = ToLinear;
        foreach (ref var half in hasCurve ? halves.Span : [])
            half = curve[half];
        ExrSamples.Convert(MemoryMarshal.AsBytes(halves.Span), ExrSample.Half, row, sample);
    }
}
