using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ColorPipe;

/// <summary>
/// Moves the nodes of a look so that its ΔE00 after tetrahedral interpolation is least. Exact drives are solved inside
/// the cells, and each node is drawn toward the errors around it, weighted by how much each would show.
/// </summary>
internal sealed class NodeTuner(LookTransform transform, LookLattice lattice, ParallelOptions parallel)
{
    private const int Sweeps = 6;

    // A cell whose centre is this close, in ΔE00, has nothing to gain. At 65 nodes that is most of them.
    private const double Negligible = 0.03;

    // The centroids of a cell's six tetrahedra. With the corners at a fifth of the weight they integrate a quadratic exactly.
    private static readonly Vector3D[] Centroids =
    [
        new(0.75, 0.5, 0.25), new(0.75, 0.25, 0.5), new(0.5, 0.75, 0.25),
        new(0.25, 0.75, 0.5), new(0.5, 0.25, 0.75), new(0.25, 0.5, 0.75),
    ];

    private readonly int _size = lattice.Size;

    // Coarse tables bend too much within a cell for six samples, so their cells are divided.
    private readonly int _divisions = Math.Max(32 / (lattice.Size - 1), 1);

    public void Tune()
    {
        var sampled = (Vector3D[])lattice.Drives.Clone();
        var slabs = new List<Sample>[_size - 1];
        Parallel.For(0, _size - 1, parallel, blue => slabs[blue] = SampleSlab(blue));
        TuneGreys(sampled);

        // Each node's total weight; dividing by it averages the errors, which cannot overshoot.
        var masses = new Matrix3[sampled.Length];
        var pulls = new Vector3D[sampled.Length];
        var anchor = 0.2 / (_divisions * _divisions);
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            Array.Clear(pulls);
            var massesToFill = sweep == 0 ? masses : null;

            // Neighbouring slabs share nodes, so the even ones go first and then the odd.
            for (var parity = 0; parity < 2; parity++)
                Parallel.For(0, (_size - parity) / 2, parallel, i => Gather(slabs[2 * i + parity], pulls, massesToFill));
            Parallel.For(0, _size, parallel, blue => Move(blue, sampled, pulls, masses, anchor));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Sample> SampleSlab(int blue)
    {
        var samples = new List<Sample>();
        for (var cell = 0; cell < (_size - 1) * (_size - 1); cell++)
        {
            var origin = new Vector3D(cell % (_size - 1), cell / (_size - 1), blue);
            var centre = (origin + Vector3D.All(0.5)) * (1.0 / (_size - 1));
            var drive = Read(lattice.Drives, centre);
            if (_size > 33 && IsCloseEnough(centre, drive))
                continue;
            for (var part = 0; part < _divisions * _divisions * _divisions; part++)
            {
                var corner = new Vector3D(part % _divisions, part / _divisions % _divisions, part / (_divisions * _divisions));
                Vector3D Place(Vector3D within) => (origin + (corner + within) * (1.0 / _divisions)) * (1.0 / (_size - 1));
                var metric = Metric(Read(lattice.Drives, Place(Vector3D.All(0.5))));
                foreach (var centroid in Centroids)
                {
                    var place = Place(centroid);
                    var picture = lattice.Input.Decode(place);
                    if (picture.Min >= 0 && picture.Max <= 1)
                        samples.Add(new(place, transform.Solve(picture.AsRgb(), Read(lattice.Lights, place)).Drive, metric));
                }
            }
        }

        return samples;
    }

    private bool IsCloseEnough(Vector3D place, Vector3D drive)
    {
        var picture = lattice.Input.Decode(place).AsRgb();
        var shown = transform.Target.Forward(drive.AsRgb());
        return DeltaE.Ciede2000(transform.Wanted(picture), shown, transform.White) < Negligible
            || DeltaE.Ciede2000(transform.Solve(picture, Read(lattice.Lights, place)).Shown, shown, transform.White) < Negligible;
    }

    /// <summary>ΔE00² as a quadratic form in drive, from chords that see past the flat foot of a gamma curve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix3 Metric(Vector3D drive)
    {
        const double Chord = 0.02;
        drive = drive.AsRgb().Clamp();
        var shown = transform.Target.Forward(drive.AsRgb());
        Vector3D Column(int channel)
        {
            var step = drive[channel] + Chord <= 1 ? Chord : -Chord;
            return (transform.Target.Forward(drive.With(channel, drive[channel] + step).AsRgb()) - shown) * (1 / step);
        }

        var slopes = DeltaE.Ciede2000Metric(Lab.FromXyz(shown, transform.White)) * Lab.Jacobian(shown, transform.White)
            * Matrix3.FromColumns(Column(0), Column(1), Column(2));

        // Even a drive that does not show should not stray.
        return slopes.Transpose() * slopes + Matrix3.Identity * 4;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(List<Sample> samples, Vector3D[] pulls, Matrix3[]? masses)
    {
        Span<int> nodes = [0, 0, 0, 0];
        Span<double> weights = [0, 0, 0, 0];
        foreach (ref readonly var sample in CollectionsMarshal.AsSpan(samples))
        {
            Table3D.Weigh(sample.Place.AsRgb(), _size, Interpolation.Tetrahedral, nodes, weights);
            var error = sample.Drive;
            for (var i = 0; i < 4; i++)
                error -= lattice.Drives[nodes[i]] * weights[i];
            var pull = sample.Metric * error;
            for (var i = 0; i < 4; i++)
            {
                pulls[nodes[i]] += pull * weights[i];
                if (masses is not null)
                    masses[nodes[i]] += sample.Metric * weights[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int blue, Vector3D[] sampled, Vector3D[] pulls, Matrix3[] masses, double anchor)
    {
        var greyStep = 1 + _size + _size * _size;
        for (var node = blue * _size * _size; node < (blue + 1) * _size * _size; node++)
        {
            if (masses[node].Row0.X == 0 || node % greyStep == 0 || lattice.PictureAt(node) is { Min: < 0 } or { Max: > 1 })
                continue;

            // The node is a sample too, with its share of the weight. A channel held at a limit leaves the rest to make up.
            var (mass, drive) = (masses[node], lattice.Drives[node]);
            var pull = pulls[node] * (1 - anchor) + mass * (sampled[node] - drive) * anchor;
            lattice.Drives[node] = BoxedStep.Solve(mass, pull, drive);
        }
    }

    /// <summary>
    /// Greys read only the nodes of the diagonal, so those are tuned on greys alone, and colours cannot tint them. Each
    /// stays nearer its own sample than its neighbours', so that the ramp cannot dip.
    /// </summary>
    private void TuneGreys(Vector3D[] sampled)
    {
        const int Samples = 16;
        var step = 1 + _size + _size * _size;
        var exact = new Vector3D[(_size - 1) * Samples];
        for (var i = 0; i < exact.Length; i++)
            exact[i] = transform.Solve(lattice.Input.Decode(Vector3D.All((i + 0.5) / exact.Length)).AsRgb().Clamp()).Drive;
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            for (var node = 1; node < _size - 1; node++)
            {
                // The nodes that black and white are read from stay pinned.
                if (lattice.PictureAt((node - 1) * step).X < 0 || lattice.PictureAt((node + 1) * step).X > 1)
                    continue;
                Vector3D pull = default;
                for (var i = (node - 1) * Samples; i < (node + 1) * Samples; i++)
                {
                    var place = (i + 0.5) / exact.Length;
                    pull += (exact[i] - Read(lattice.Drives, Vector3D.All(place)))
                        * ((1 - Math.Abs(place * (_size - 1) - node)) / Samples);
                }

                var (own, moved) = (sampled[node * step], lattice.Drives[node * step] + pull);
                var below = Vector3D.Lerp(own, sampled[(node - 1) * step], 0.3);
                var above = Vector3D.Lerp(own, sampled[(node + 1) * step], 0.3);
                double Held(int channel)
                {
                    var bounds = new Vector3D(below[channel], own[channel], above[channel]);
                    return Math.Clamp(moved[channel], bounds.Min, bounds.Max);
                }

                lattice.Drives[node * step] = new(Held(0), Held(1), Held(2));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector3D Read(Vector3D[] values, Vector3D place)
    {
        Span<int> nodes = [0, 0, 0, 0];
        Span<double> weights = [0, 0, 0, 0];
        Table3D.Weigh(place.AsRgb(), _size, Interpolation.Tetrahedral, nodes, weights);
        return values[nodes[0]] * weights[0] + values[nodes[1]] * weights[1] + values[nodes[2]] * weights[2]
            + values[nodes[3]] * weights[3];
    }

    private readonly record struct Sample(Vector3D Place, Vector3D Drive, Matrix3 Metric);
}
