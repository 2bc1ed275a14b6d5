using System.Numerics;
using System.Runtime.CompilerServices;

namespace ColorPipe.Media;

/// <summary>
/// Y′CbCr 4:4:4 codes to and from 16-bit R′G′B′, by ITU-R BT.601, BT.709 and BT.2100. ffmpeg is left to resample chroma only,
/// since its own conversion to deep RGB puts white low: in version 5.1, 10-bit white becomes 65283 of 65535.
/// </summary>
internal sealed record YCbCr(VideoMatrix Matrix, VideoRange Range, int Depth)
{
    private const float RgbPeak = 65535;

    private float Peak => (1 << Depth) - 1;

    /// <summary>From a row vector (R, G, B, 1) of 16-bit codes to (Y, Cb, Cr, 1).</summary>
    private Matrix4x4 Forward
    {
        get
        {
            var (kr, kb) = Matrix switch
            {
                VideoMatrix.Bt601 => (0.299f, 0.114f),
                VideoMatrix.Bt2020 => (0.2627f, 0.0593f),
                _ => (0.2126f, 0.0722f),
            };
            var kg = 1 - kr - kb;

            // The standards give the levels in 8-bit codes.
            float step = 1 << (Depth - 8);
            var isLegal = Range == VideoRange.Legal;
            var black = isLegal ? 16 * step : 0;
            var lumaExcursion = isLegal ? 219 * step : Peak;
            var chromaExcursion = isLegal ? 224 * step : Peak;
            var neutral = 128 * step;

            var y = lumaExcursion / RgbPeak;
            var cb = chromaExcursion / RgbPeak / (2 - 2 * kb);
            var cr = chromaExcursion / RgbPeak / (2 - 2 * kr);
            return new(
                y * kr, -cb * kr, cr * (1 - kr), 0,
                y * kg, -cb * kg, -cr * kg, 0,
                y * kb, cb * (1 - kb), -cr * kb, 0,
                black, neutral, neutral, 1);
        }
    }

    /// <summary>ffmpeg's name for the planes Y, Cb, Cr and perhaps A.</summary>
    public string PixelFormatName(bool alpha) => $"{(alpha ? "yuva" : "yuv")}444p{(Depth == 8 ? "" : $"{Depth}le")}";

    /// <summary>Converts 16-bit planes in place. Colours outside the RGB cube are clamped to it.</summary>
    public void Decode(FrameView planes)
    {
        Matrix4x4.Invert(Forward, out var inverse);
        Transform(planes, inverse, Peak, RgbPeak);
    }

    public void Encode(FrameView planes) => Transform(planes, Forward, RgbPeak, Peak);

    private static void Transform(FrameView planes, Matrix4x4 matrix, float fromPeak, float toPeak)
    {
        var lanes = Vector<ushort>.Count;
        Span<ushort> tail = stackalloc ushort[3 * lanes];
        for (var y = 0; y < planes.Height; y++)
        {
            Span<ushort> a =
                Frames.Words(planes.RowOf(y, 0)), b = Frames.Words(planes.RowOf(y, 1)), c = Frames.Words(planes.RowOf(y, 2));
            var whole = a.Length - a.Length % lanes;
            Mix(a[..whole], b, c, matrix, toPeak);
            for (var plane = 0; plane < 3; plane++)
                Frames.Words(planes.RowOf(y, plane))[whole..].CopyTo(tail[(plane * lanes)..]);
            Mix(tail[..lanes], tail[lanes..], tail[(2 * lanes)..], matrix, toPeak);
            for (var plane = 0; plane < 3; plane++)
                tail.Slice(plane * lanes, a.Length - whole).CopyTo(Frames.Words(planes.RowOf(y, plane))[whole..]);
            foreach (ref var alpha in planes.Format.HasAlpha ? Frames.Words(planes.RowOf(y, 3)) : [])
                alpha = (ushort)Math.Min(alpha * (toPeak / fromPeak) + 0.5f, toPeak);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mix(Span<ushort> first, Span<ushort> second, Span<ushort> third, in Matrix4x4 m, float peak)
    {
        for (var x = 0; x < first.Length; x += Vector<ushort>.Count)
        {
            Vector.Widen(new Vector<ushort>(first[x..]), out var a0, out var a1);
            Vector.Widen(new Vector<ushort>(second[x..]), out var b0, out var b1);
            Vector.Widen(new Vector<ushort>(third[x..]), out var c0, out var c1);
            Vector.Narrow(Dot(a0, b0, c0, m.M11, m.M21, m.M31, m.M41, peak), Dot(a1, b1, c1, m.M11, m.M21, m.M31, m.M41, peak))
                .CopyTo(first[x..]);
            Vector.Narrow(Dot(a0, b0, c0, m.M12, m.M22, m.M32, m.M42, peak), Dot(a1, b1, c1, m.M12, m.M22, m.M32, m.M42, peak))
                .CopyTo(second[x..]);
            Vector.Narrow(Dot(a0, b0, c0, m.M13, m.M23, m.M33, m.M43, peak), Dot(a1, b1, c1, m.M13, m.M23, m.M33, m.M43, peak))
                .CopyTo(third[x..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Dot(
        Vector<uint> a, Vector<uint> b, Vector<uint> c, float x, float y, float z, float offset, float peak)
    {
        var sum = ToFloat(a) * x + ToFloat(b) * y + ToFloat(c) * z + new Vector<float>(offset + 0.5f);
        return Vector.AsVectorUInt32(Vector.ConvertToInt32Native(Vector.ClampNative(sum, Vector<float>.Zero, new(peak))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> ToFloat(Vector<uint> codes) => Vector.ConvertToSingle(Vector.AsVectorInt32(codes));
}
