using System.Numerics.Tensors;

namespace ColorPipe;

/// <summary>A LUT made ready for the kernel. Immutable, so that a frame which holds one is untouched by a swap.</summary>
internal sealed class PreparedLut
{
    private readonly NodeTable? _table;
    private readonly BlockTransform _precise;
    private readonly BlockTransform? _quick;

    public PreparedLut(Lut lut, Interpolation interpolation)
    {
        Lut = lut;
        var shaped = ShapedCube.From(lut);
        _table = shaped?.Cube is { } cube ? new(cube) : null;
        if (shaped is null || _table is { SuitsFloat: false } || (shaped.Shaper is { } shaper && !IsUsable(shaper)))
        {
            Method = $"exact path for {(shaped is null ? "a chain of operations" : "a table of extreme range")}";
            _precise = new ExactTransform(lut, interpolation);
            return;
        }

        var path = VectorPath.Best;
        var stage = new PreciseStage(shaped.Shaper, _table?.Axes);
        Method = path.Name;
        _precise = _table is null ? stage : path.Cube(_table, interpolation, stage);
        _quick = _table is null || shaped.Shaper is not null ? null : path.Cube(_table, interpolation, null);
    }

    public Lut Lut { get; }

    public string Method { get; }

    /// <summary>The fastest transform whose error bound is within the accuracy promised for the destination.</summary>
    public BlockTransform For(PixelFormat source, PixelFormat destination)
    {
        var allowed = destination.IsFloat ? 1e-5 : (destination.Peak <= 1023 ? 0.1 : 1) / destination.Peak;
        return _quick is not null && _table!.FloatError(source.Peak) < allowed ? _quick : _precise;
    }

    // Cells are counted in float, which is exact up to 2²⁴.
    private static bool IsUsable(Table1D shaper) =>
        shaper.Size <= 1 << 24
        && Array.TrueForAll(TableAxis.Of(shaper.Domain, shaper.Size), axis => axis.IsUsable)
        && TensorPrimitives.IsFiniteAll(shaper.Values);
}
