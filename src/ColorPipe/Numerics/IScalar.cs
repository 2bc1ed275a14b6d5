using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A number that may record its derivatives, so that a model is written once for both use and fitting.</summary>
internal interface IScalar<T>
    where T : struct, IScalar<T>
{
    double Value { get; }

    /// <summary>A result that depends on two numbers, with its slope against each.</summary>
    static abstract T Of(double value, T first, double firstSlope, T second, double secondSlope);
}

/// <summary>A number that records nothing.</summary>
internal readonly record struct Plain(double Value) : IScalar<Plain>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain Of(double value, Plain first, double firstSlope, Plain second, double secondSlope) => new(value);
}

/// <summary>Arithmetic on any <see cref="IScalar{T}"/>.</summary>
internal static class Scalar
{
    extension<T>(T)
        where T : struct, IScalar<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator +(T a, T b) => T.Of(a.Value + b.Value, a, 1, b, 1);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator -(T a, T b) => T.Of(a.Value - b.Value, a, 1, b, -1);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator *(T a, T b) => T.Of(a.Value * b.Value, a, b.Value, b, a.Value);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator +(T a, double b) => T.Of(a.Value + b, a, 1, default, 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator *(T a, double b) => T.Of(a.Value * b, a, b, default, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Constant<T>(double value)
        where T : struct, IScalar<T> => T.Of(value, default, 0, default, 0);

    /// <summary>sum + term × gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AddScaled<T>(T sum, T term, double gain)
        where T : struct, IScalar<T> => T.Of(sum.Value + term.Value * gain, sum, 1, term, gain);

    /// <summary>The dot product of three numbers with three.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Dot<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right)
        where T : struct, IScalar<T> => left[0] * right[0] + left[1] * right[1] + left[2] * right[2];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T power)
        where T : struct, IScalar<T>
    {
        var value = Math.Exp(power.Value);
        return T.Of(value, power, value, default, 0);
    }

    /// <summary>A power that is 0 for a base of 0 or less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Power<T>(T number, T exponent)
        where T : struct, IScalar<T>
    {
        if (number.Value <= 1e-12)
            return default;
        var logarithm = Math.Log(number.Value);
        var value = Math.Exp(logarithm * exponent.Value);
        return T.Of(value, number, value * exponent.Value / number.Value, exponent, value * logarithm);
    }
}
