using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>The target's drive at each node of a look, while it is being built.</summary>
internal sealed class LookLattice
{
    private readonly LookTransform _transform;

    public LookLattice(LookTransform transform, int size, CodeRange input, ParallelOptions parallel)
    {
        _transform = transform;
        Size = size;
        Input = input;
        Drives = new Vector3D[size * size * size];
        Lights = new Vector3D[Drives.Length];
        Parallel.For(0, size * size, parallel, SampleRow);
    }

    public int Size { get; }

    public CodeRange Input { get; }

    public Vector3D[] Drives { get; }

    /// <summary>The solver's shares of light at each node, to start from between the nodes.</summary>
    public Vector3D[] Lights { get; }

    /// <summary>The picture value at a node, which in legal range may lie beyond black or white.</summary>
    public Vector3D PictureAt(int node) => Input.Decode(Table3D.NodePlace(node, Size));

    /// <summary>The table's entries, in the output's range and rounded to a depth if one is given.</summary>
    public float[] Entries(CodeRange output, int? bits)
    {
        var (entries, peak) = (new float[3 * Drives.Length], (1 << bits) - 1);
        for (var i = 0; i < Drives.Length; i++)
        {
            var code = output.Encode(Drives[i]);
            for (var channel = 0; channel < 3; channel++)
            {
                var value = peak is { } top ? Math.Round(Math.Clamp(code[channel], 0, 1) * top) / top : code[channel];
                entries[3 * i + channel] = (float)value;
            }
        }

        return entries;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SampleRow(int row)
    {
        for (var node = row * Size; node < (row + 1) * Size; node++)
        {
            // No node starts from its neighbour, so that none inherits a neighbour's choice where the model folds.
            var picture = PictureAt(node);
            var solution = _transform.Solve(picture.AsRgb().Clamp());
            (Drives[node], Lights[node]) = (solution.Drive, solution.Light);
            if (picture.Min < 0)
                Drives[node] += Overshoot(picture, solution.Drive, 0);
            if (picture.Max > 1)
                Drives[node] += Overshoot(picture, solution.Drive, 1);
        }
    }

    /// <summary>
    /// Legal black and white fall between nodes. The node beyond each carries the last step straight on, so that the
    /// interpolated black and white are exact.
    /// </summary>
    private Vector3D Overshoot(Vector3D picture, Vector3D edgeDrive, int edge)
    {
        var position = (edge == 0 ? Input.Black : Input.White) * (Size - 1);
        var inner = edge == 0 ? Math.Floor(position) + 1 : Math.Ceiling(position) - 1;
        var innerLevel = Input.Decode(Vector3D.All(inner / (Size - 1))).X;
        var inside = picture.Map(level => (edge == 0 ? level < 0 : level > 1) ? innerLevel : level).AsRgb().Clamp();
        var gap = Math.Abs(inner - position);

        // With two nodes a side, the inner node is itself beyond the far end, where the picture stops.
        var run = Size == 2 ? Input.White - Input.Black : gap;
        return (edgeDrive - _transform.Solve(inside).Drive) * ((1 - gap) / run);
    }
}
