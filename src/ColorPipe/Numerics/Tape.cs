using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A number whose history is on a <see cref="ColorPipe.Tape"/>; a constant has none.</summary>
internal readonly record struct Taped(double Value, int Step, Tape? Tape) : IScalar<Taped>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static Taped Of(double value, Taped first, double firstSlope, Taped second, double secondSlope)
    {
        var tape = first.Tape ?? second.Tape;
        return new(value, tape?.Record(first.Step, firstSlope, second.Step, secondSlope) ?? 0, tape);
    }
}

/// <summary>Reverse-mode differentiation of three outputs against a vector of parameters.</summary>
internal sealed class Tape
{
    private const int MaxSteps = 2048;
    private readonly Taped[] _parameters;
    private readonly (int First, int Second, double FirstSlope, double SecondSlope)[] _steps;
    private readonly Vector3D[] _slopes;
    private int _count;

    public Tape(ReadOnlySpan<double> parameters)
    {
        // Step 0 takes the slopes against constants, and the parameters follow it.
        _parameters = new Taped[parameters.Length];
        for (var i = 0; i < parameters.Length; i++)
            _parameters[i] = new(parameters[i], i + 1, this);
        _count = parameters.Length + 1;
        _steps = new (int, int, double, double)[_count + MaxSteps];
        _slopes = new Vector3D[_count + MaxSteps];
    }

    public ReadOnlySpan<Taped> Parameters => _parameters;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Record(int first, double firstSlope, int second, double secondSlope)
    {
        _steps[_count] = (first, second, firstSlope, secondSlope);
        return _count++;
    }

    /// <summary>The slope of <c>mixing × outputs</c> against each parameter. Rewinds the tape for the next use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Vector3D> Jacobian((Taped X, Taped Y, Taped Z) outputs, Matrix3 mixing)
    {
        var slopes = _slopes.AsSpan(0, _count);
        slopes.Clear();
        slopes[outputs.X.Step] += mixing.Column(0);
        slopes[outputs.Y.Step] += mixing.Column(1);
        slopes[outputs.Z.Step] += mixing.Column(2);
        for (; _count > _parameters.Length + 1; _count--)
        {
            var (first, second, firstSlope, secondSlope) = _steps[_count - 1];
            var slope = slopes[_count - 1];
            slopes[first] += slope * firstSlope;
            slopes[second] += slope * secondSlope;
        }

        return slopes.Slice(1, _parameters.Length);
    }
}
