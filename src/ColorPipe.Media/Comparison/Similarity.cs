using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>SSIM (Wang and others, 2004) in the form that x264 and ffmpeg use: even 8 × 8 windows, 4 pixels apart.</summary>
internal sealed class Similarity(int width, int height)
{
    public const int Block = 4;

    private const int WindowPixels = 4 * Block * Block;

    // ffmpeg's constants, for sums over a window.
    private const float C1 = 0.01f * 0.01f * WindowPixels, C2 = 0.03f * 0.03f * WindowPixels * (WindowPixels - 1);

    private readonly int _columns = width / Block, _rows = height / Block;

    // For each block and channel: Σa, Σb, Σ(a² + b²) and Σ(a − b)². The last keeps small differences exact, as Σab would not.
    private readonly Vector4[] _blocks = new Vector4[3 * (width / Block) * (height / Block)];

    public int WindowRows => _rows - 1;

    public int WindowColumns => _columns - 1;

    /// <summary>Takes in a row of the frame. The rows of a block must come in order, from one thread.</summary>
    [MethodImpl(VectorMath.Hot)]
    public void Add(int y, FloatRows reference, FloatRows test)
    {
        for (var channel = 0; channel < 3 && y / Block < _rows; channel++)
        {
            Span<Vector4> first = MemoryMarshal.Cast<float, Vector4>(reference.Values(channel)),
                blocks = Blocks(y / Block, channel);
            var second = MemoryMarshal.Cast<float, Vector4>(test.Values(channel));
            if (y % Block == 0)
                blocks.Clear();
            for (var i = 0; i < blocks.Length; i++)
            {
                Vector4 a = first[i], b = second[i];
                blocks[i] += new Vector4(
                    Vector4.Sum(a), Vector4.Sum(b), Vector4.Sum(a * a + b * b), Vector4.Sum((a - b) * (a - b)));
            }
        }
    }

    /// <summary>1 − SSIM for a row of windows, as the mean of the three channels.</summary>
    [MethodImpl(VectorMath.Hot)]
    public void Losses(int row, Span<float> losses)
    {
        losses.Clear();
        for (var channel = 0; channel < 3; channel++)
        {
            Span<Vector4> upper = Blocks(row, channel), lower = Blocks(row + 1, channel);
            for (var i = 0; i < WindowColumns; i++)
            {
                var sums = upper[i] + upper[i + 1] + lower[i] + lower[i + 1];
                var squaredSums = sums.X * sums.X + sums.Y * sums.Y;
                var squaredShift = (sums.X - sums.Y) * (sums.X - sums.Y);
                var luminance = 1 - squaredShift / (squaredSums + C1);
                var structure = 1 - (WindowPixels * sums.W - squaredShift) / (WindowPixels * sums.Z - squaredSums + C2);
                losses[i] += (1 - luminance * structure) / 3;
            }
        }
    }

    private Span<Vector4> Blocks(int row, int channel) => _blocks.AsSpan((3 * row + channel) * _columns, _columns);
}
