using System.Numerics;
using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// Runs forward CDLs in double precision, a vector at a time, and hands the result to the tables that follow them.
/// It is <see cref="CdlOperation.Apply"/> again, so that a shot's grade before a show's look plays in real time.
/// </summary>
internal sealed unsafe class GradeTransform(CdlOperation[] grades, BlockTransform? next) : BlockTransform
{
    /// <summary>The luma weights of ITU-R BT.709, which the ASC CDL's saturation uses.</summary>
    private const double RedWeight = 0.2126, GreenWeight = 0.7152, BlueWeight = 0.0722;

    public override bool StaysInRange => next is { StaysInRange: true };

    /// <summary>The steps at the start of a LUT that this can run.</summary>
    public static CdlOperation[] Leading(Lut lut) =>
        [.. lut.Operations.TakeWhile(step => step is CdlOperation { Reverse: false, Power.Min: > 0 }).Cast<CdlOperation>()];

    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    public override void Apply(Block* block, int count, int peak)
    {
        var values = stackalloc double[3 * Block.Pitch];
        for (var start = 0; start < 3 * Block.Pitch; start += Block.Pitch)
            Widen(block->Channels + start, values + start, count, 1.0 / peak);
        foreach (var grade in grades)
        {
            for (var channel = 0; channel < 3; channel++)
                Grade(grade, channel, values + channel * Block.Pitch, count);
            if (grade.Saturation != 1)
                Saturate(grade, values, count);
        }

        for (var start = 0; start < 3 * Block.Pitch; start += Block.Pitch)
            Narrow(values + start, block->Channels + start, count);
        next?.Apply(block, count, 1);
    }

    [MethodImpl(Jit.Hot)]
    private static void Widen(float* codes, double* values, nint count, double scale)
    {
        for (nint i = 0; i < count; i += Vector<float>.Count)
        {
            Vector.Widen(Finite(Vector.Load(codes + i)), out var first, out var second);
            (first * scale).Store(values + i);
            (second * scale).Store(values + i + Vector<double>.Count);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Narrow(double* values, float* results, nint count)
    {
        for (nint i = 0; i < count; i += Vector<float>.Count)
            Finite(Vector.Narrow(Vector.Load(values + i), Vector.Load(values + i + Vector<double>.Count))).Store(results + i);
    }

    [MethodImpl(Jit.Hot)]
    private static void Grade(CdlOperation grade, int channel, double* values, nint count)
    {
        var slope = grade.Slope[channel];
        var offset = new Vector<double>(grade.Offset[channel]);
        var power = grade.Power[channel];
        for (nint i = 0; i < count; i += Vector<double>.Count)
        {
            var value = Limit(Vector.Load(values + i) * slope + offset, grade.Clamps);
            if (power != 1)
            {
                // Values that are not above 0 stay as they are. A stand-in keeps them off the logarithm's slow path.
                var isPositive = Vector.GreaterThan(value, Vector<double>.Zero);
                var raised = Vector.Exp(Vector.Log(Vector.ConditionalSelect(isPositive, value, Vector<double>.One)) * power);
                value = Vector.ConditionalSelect(isPositive, raised, value);
            }

            value.Store(values + i);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Saturate(CdlOperation grade, double* values, nint count)
    {
        for (double* red = values, end = values + count; red < end; red += Vector<double>.Count)
        {
            var luma = Vector.Load(red) * RedWeight + Vector.Load(red + Block.Pitch) * GreenWeight
                + Vector.Load(red + 2 * Block.Pitch) * BlueWeight;
            for (var at = red; at < red + 3 * Block.Pitch; at += Block.Pitch)
                Limit(luma + (Vector.Load(at) - luma) * grade.Saturation, grade.Clamps).Store(at);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<float> Finite(Vector<float> value) =>
        Vector.ClampNative(value, new(float.MinValue), new(float.MaxValue));

    [MethodImpl(Jit.Inline)]
    private static Vector<double> Limit(Vector<double> value, bool clamps)
    {
        value = Vector.AndNot(value, Vector.IsNaN(value));
        return clamps ? Vector.ClampNative(value, Vector<double>.Zero, Vector<double>.One) : value;
    }
}
