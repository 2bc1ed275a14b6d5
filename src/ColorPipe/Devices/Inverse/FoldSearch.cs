using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// Finds colours that Newton's method just misses. Where a channel gives next to no light, a real device's ripples fold
/// the model over itself, and the drive that shows a colour exactly may lie behind a ridge.
/// </summary>
internal sealed class FoldSearch
{
    private const int Nodes = 13;

    // In L*a*b*.
    private const double Hit = 2e-3;

    private readonly ColourDevice _device;
    private readonly Vector3D[] _colours = new Vector3D[Nodes * Nodes * Nodes];

    // A miss beyond this, in L*a*b*, is outside the gamut. The wide search is a hundred times as slow as Newton's method,
    // so it is kept for a device that loses some of its own colours without it.
    private readonly double _hopeless;
    private readonly int _starts;

    public FoldSearch(ColourDevice device, bool hasDeepFolds)
    {
        _device = device;
        (_hopeless, _starts) = hasDeepFolds ? (25, 120) : (1.5, 4);
        for (var node = 0; node < _colours.Length; node++)
            _colours[node] = Colour(Place(node));
    }

    /// <summary>An exact drive if there is one, and otherwise the solution as it stands.</summary>
    public Solution Improve(Solution solution, Xyz colour)
    {
        Vector3D wanted = Lab.FromXyz(colour, _device.White);
        if ((Colour(solution.Drive) - wanted).Length is var miss && (miss < Hit || miss > _hopeless))
            return solution;
        var best = Descend(solution.Drive, wanted);
        foreach (var start in Restarts(solution.Drive, wanted).TakeWhile(_ => best.Error >= Hit))
        {
            var trial = Descend(start, wanted);
            best = trial.Error < best.Error ? trial : best;
        }

        var drive = best.Drive.AsRgb();
        return best.Error < 4 * Hit ? solution with { Drive = drive, Shown = _device.Forward(drive) } : solution;
    }

    private static Vector3D Place(int node) =>
        new Vector3D(node % Nodes, node / Nodes % Nodes, node / (Nodes * Nodes)) * (1.0 / (Nodes - 1));

    /// <summary>The drive pushed in from each face that it lies near, and then the nodes of nearest colour.</summary>
    private IEnumerable<Vector3D> Restarts(Vector3D drive, Vector3D wanted)
    {
        foreach (var margin in new[] { 0.04, 0.12, 0.25 })
            yield return drive.Map(level => Math.Clamp(level, margin, 1 - margin));
        yield return drive.Map(level => level < 0.2 ? 0 : level > 0.8 ? 1 : level);
        var distances = Array.ConvertAll(_colours, colour => (colour - wanted).LengthSquared);
        for (var start = 0; start < _starts; start++)
        {
            var nearest = Array.IndexOf(distances, distances.Min());
            distances[nearest] = double.MaxValue;

            // On a plateau all the nearest nodes lead to one dead end, so the later starts keep apart.
            for (var node = 0; start >= _starts / 2 && node < distances.Length; node++)
                distances[node] = (Place(node) - Place(nearest)).Length < 2.0 / Nodes ? double.MaxValue : distances[node];
            yield return Place(nearest);
        }
    }

    /// <summary>Levenberg–Marquardt in drive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector3D Drive, double Error) Descend(Vector3D drive, Vector3D wanted)
    {
        var (miss, damping) = (wanted - Colour(drive), 0.1);
        for (var (round, gain) = (0, 1.0); round < 100 && miss.Length > 1e-7 && gain > 1e-3; round++)
        {
            Vector3D Column(int channel)
            {
                var step = drive[channel] < 0.5 ? 1e-6 : -1e-6;
                return (Colour(drive.With(channel, drive[channel] + step)) - wanted + miss) * (1 / step);
            }

            var slopes = Matrix3.FromColumns(Column(0), Column(1), Column(2));
            gain = 0;
            for (var attempt = 0; attempt < 8 && gain == 0; attempt++)
            {
                var next = BoxedStep.Take(slopes, miss, drive, damping);
                var nextMiss = wanted - Colour(next);
                if (nextMiss.Length < miss.Length)
                {
                    gain = 1 - nextMiss.Length / miss.Length;
                    (drive, miss) = (next, nextMiss);
                    damping /= 8;
                }
                else
                {
                    damping *= 8;
                }
            }
        }

        return (drive, miss.Length);
    }

    private Vector3D Colour(Vector3D drive) => Lab.FromXyz(_device.Forward(drive.AsRgb()), _device.White);
}
