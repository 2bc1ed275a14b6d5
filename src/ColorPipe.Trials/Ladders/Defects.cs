namespace ColorPipe.Trials;

/// <summary>A fault of DCT compression that a ladder shows on its own.</summary>
public enum Defect
{
    /// <summary>Each 8 × 8 block fades toward its own mean.</summary>
    Blocking,

    /// <summary>Flickering ripples, confined to the blocks that hold a sharp edge.</summary>
    Mosquito,

    /// <summary>Steps in smooth gradients.</summary>
    Contouring,
}

/// <summary>Adds one defect to interleaved RGB. The error grows in proportion to the strength, which runs from 0 to 1.</summary>
internal static class Defects
{
    private const int Block = 8;

    /// <summary>At full strength, 5 bits of luma are left.</summary>
    private const float CoarsestStep = 1 / 32f;

    /// <summary>The most by which a DCT coefficient is wrong at full strength.</summary>
    private const float LargestError = 0.5f;

    /// <summary>Coefficients whose two frequencies sum to less than this are kept, as wrong ones would show the blocks.</summary>
    private const int LowestRinging = 4;

    /// <summary>
    /// A step between neighbours starts to ring at this size, and does so fully at twice it. Grain stays below.
    /// </summary>
    private const float Edge = 0.08f;

    /// <summary>The orthonormal DCT-II, a row for each frequency.</summary>
    private static readonly float[] Basis =
    [
        .. from frequency in Enumerable.Range(0, Block)
           from x in Enumerable.Range(0, Block)
           select (float)(Math.Sqrt((frequency == 0 ? 1.0 : 2.0) / Block) * Math.Cos((x + 0.5) * frequency * Math.PI / Block)),
    ];

    public static void Add(Defect defect, float strength, int frame, Span<float> pixels, int width)
    {
        if (defect == Defect.Contouring)
        {
            var step = strength * CoarsestStep;
            for (var i = 0; i < pixels.Length; i += 3)
                Lift(pixels, i, MathF.Round(Luma(pixels, i) / step) * step - Luma(pixels, i));
            return;
        }

        var height = pixels.Length / 3 / width;
        for (var top = 0; top < height; top += Block)
        {
            for (var left = 0; left < width; left += Block)
            {
                var block = pixels[(3 * (top * width + left))..];
                var (across, down) = (Math.Min(Block, width - left), Math.Min(Block, height - top));
                if (defect == Defect.Blocking)
                    Flatten(block, across, down, 3 * width, strength);
                else
                    Ring(block, across, down, 3 * width, strength, new(((ulong)frame << 32) + (ulong)(top * width + left)));
            }
        }
    }

    // BT.709's weights. Whatever the primaries, the same change to all three channels adds no colour to a grey.
    private static float Luma(Span<float> pixels, int i) =>
        0.2126f * pixels[i] + 0.7152f * pixels[i + 1] + 0.0722f * pixels[i + 2];

    private static void Lift(Span<float> pixels, int i, float amount) =>
        (pixels[i], pixels[i + 1], pixels[i + 2]) = (pixels[i] + amount, pixels[i + 1] + amount, pixels[i + 2] + amount);

    private static void Flatten(Span<float> block, int across, int down, int stride, float strength)
    {
        for (var channel = 0; channel < 3; channel++)
        {
            var sum = 0f;
            for (var y = 0; y < down; y++)
            {
                for (var x = 0; x < across; x++)
                    sum += block[y * stride + 3 * x + channel];
            }

            for (var y = 0; y < down; y++)
            {
                for (var x = 0; x < across; x++)
                {
                    ref var value = ref block[y * stride + 3 * x + channel];
                    value += strength * (sum / (across * down) - value);
                }
            }
        }
    }

    /// <summary>Gives the high frequencies errors that are new in each frame, and at most twice the coefficient.</summary>
    private static void Ring(Span<float> block, int across, int down, int stride, float strength, SeededRandom random)
    {
        Span<float> values = stackalloc float[Block * Block];
        var sharpest = 0f;
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Luma(block, Math.Min(i / Block, down - 1) * stride + 3 * Math.Min(i % Block, across - 1));
            sharpest = Math.Max(sharpest, i % Block > 0 ? Math.Abs(values[i] - values[i - 1]) : 0);
            sharpest = Math.Max(sharpest, i >= Block ? Math.Abs(values[i] - values[i - Block]) : 0);
        }

        if (sharpest <= Edge)
            return;
        Transform(values, inverse: false);
        var gain = strength * Math.Min(sharpest / Edge - 1, 1);
        for (var i = 0; i < values.Length; i++)
        {
            var reach = i % Block + i / Block < LowestRinging ? 0 : Math.Min(2 * Math.Abs(values[i]), LargestError);
            values[i] = gain * reach * (float)(2 * random.Next() - 1);
        }

        Transform(values, inverse: true);
        for (var y = 0; y < down; y++)
        {
            for (var x = 0; x < across; x++)
                Lift(block, y * stride + 3 * x, values[y * Block + x]);
        }
    }

    // Each pass transforms the rows and transposes.
    private static void Transform(Span<float> values, bool inverse)
    {
        Span<float> result = stackalloc float[Block * Block];
        for (var pass = 0; pass < 2; pass++)
        {
            for (var i = 0; i < result.Length; i++)
            {
                var to = i / Block;
                var row = i % Block;
                var sum = 0f;
                for (var from = 0; from < Block; from++)
                    sum += values[row * Block + from] * Basis[inverse ? from * Block + to : to * Block + from];
                result[i] = sum;
            }

            result.CopyTo(values);
        }
    }
}
