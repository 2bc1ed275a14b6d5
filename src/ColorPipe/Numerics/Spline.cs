using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A place on a uniform cubic B-spline over 0 to 1: the first of its four coefficients, and their weights.</summary>
internal readonly struct Spline
{
    public readonly int First;
    public readonly double W0, W1, W2, W3;
    private readonly double _fraction;

    /// <summary>A spline of n coefficients has n − 3 intervals. The place is held within 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Spline(double place, int coefficients)
    {
        var position = (place > 0 ? place < 1 ? place : 1 : 0) * (coefficients - 3);
        First = Math.Min(double.ConvertToIntegerNative<int>(position), coefficients - 4);
        var t = _fraction = position - First;
        W0 = (1 - t) * (1 - t) * (1 - t) * (1.0 / 6);
        W3 = t * t * t * (1.0 / 6);
        W1 = 2.0 / 3 - t * t + 3 * W3;
        W2 = 1 - W0 - W1 - W3;
    }

    /// <summary>The place that a coefficient stands over; the first and last lie one interval outside.</summary>
    public static double PlaceOf(int coefficient, int coefficients) => (coefficient - 1.0) / (coefficients - 3);

    /// <summary>The spline at a place that is itself being fitted. It runs on straight beyond 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T At<T>(ReadOnlySpan<T> coefficients, T place)
        where T : struct, IScalar<T>
    {
        var spline = new Spline(place.Value, coefficients.Length);
        var (t, intervals) = (spline._fraction, coefficients.Length - 3);
        var near = coefficients.Slice(spline.First, 4);
        var slope = (near[1] - near[0]) * (0.5 * (1 - t) * (1 - t));
        slope = Scalar.AddScaled(Scalar.AddScaled(slope, near[2] - near[1], 0.5 + t - t * t), near[3] - near[2], 0.5 * t * t);
        var value = Scalar.AddScaled(spline.Read(coefficients), slope, place.Value * intervals - spline.First - t);
        return T.Of(value.Value, value, 1, place, slope.Value * intervals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Read<T>(ReadOnlySpan<T> coefficients)
        where T : struct, IScalar<T>
    {
        var near = coefficients.Slice(First, 4);
        var low = T.Of(W0 * near[0].Value + W1 * near[1].Value, near[0], W0, near[1], W1);
        return Scalar.AddScaled(Scalar.AddScaled(low, near[2], W2), near[3], W3);
    }
}
