using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ColorPipe;

/// <summary>Measures from a goal to eight blocks at once, in the goal's metric.</summary>
internal readonly struct BlockRuler
{
    // It keeps a flat block, whose faces have no direction, from dividing by zero.
    private const float LeastLength = 1e-15f;

    private readonly Vector3x8 _colour, _row0, _row1, _row2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockRuler(in Goal goal)
    {
        _colour = Vector3x8.All(goal.Colour);
        _row0 = Vector3x8.All(goal.Metric.Row0);
        _row1 = Vector3x8.All(goal.Metric.Row1);
        _row2 = Vector3x8.All(goal.Metric.Row2);
    }

    /// <summary>
    /// No colour of each block is nearer than this. Where all are past the limit, the bounds may be loose ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<float> LeastDistances(in GamutBlock<Vector3x8> blocks, float limit, out Vector256<float> misfits)
    {
        var least = (Step(blocks.BoxCentre - _colour).Abs() - Spread(blocks.BoxReach)).AtLeastZero().Length();
        misfits = default;
        if (Vector256.GreaterThanAll(least, Vector256.Create(limit)))
            return least;

        // The model is a parallelepiped. Any direction gives a bound, and its middle's and its faces' are the telling ones.
        var (middle, misfit) = (Step(blocks.Middle - _colour), Spread(blocks.Misfit));
        var (red, green, blue) = (Step(blocks.Red), Step(blocks.Green), Step(blocks.Blue));
        for (var face = 0; face < 4; face++)
        {
            var way = face == 0 ? middle : face == 1 ? red.Cross(green) : face == 2 ? green.Cross(blue) : blue.Cross(red);
            var reach = Vector256.Abs(way.Dot(red)) + Vector256.Abs(way.Dot(green)) + Vector256.Abs(way.Dot(blue))
                + way.Abs().Dot(misfit);
            var gap = (Vector256.Abs(way.Dot(middle)) - reach) / (way.Length() + Vector256.Create(LeastLength));
            least = Vector256.MaxNative(least, gap);
        }

        misfits = misfit.Length();
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector3x8 Step(in Vector3x8 step) => new(_row0.Dot(step), _row1.Dot(step), _row2.Dot(step));

    /// <summary>The box in the metric that holds a box in L*a*b*, each by its reach from its centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector3x8 Spread(in Vector3x8 reach) => new(_row0.Abs().Dot(reach), _row1.Abs().Dot(reach), _row2.Abs().Dot(reach));
}
