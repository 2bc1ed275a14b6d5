using ColorPipe.Simulation;

namespace ColorPipe.Tests;

public class InverseTests
{
    [Fact]
    public void Round_trip_inside_the_gamut()
    {
        Assert.InRange(Truth.RoundTrip(Fitted.Projector, 3000), 0, 0.01);
        Assert.InRange(Truth.RoundTrip(Fitted.Film, 3000), 0, 0.01);
    }

    [Fact]
    public void The_inverse_of_film_is_continuous_from_toe_to_shoulder() =>
        Assert.All([Rgb.Grey(1), new(1, 0.9, 0.8), new(0.7, 0.8, 1)], top =>
    {
        var drives = Enumerable.Range(0, 201).Select(step =>
            (Vector3D)Fitted.Film.Inverse(Fitted.Film.Forward(((Vector3D)top * (step / 200.0)).AsRgb()))).ToArray();
        Assert.All(drives.Zip(drives.Skip(1)), pair => Assert.InRange((pair.Second - pair.First).Length, 0, 0.02));
    });

    [Fact]
    public void The_boxed_step_is_as_good_as_any_point_of_a_fine_grid() => Assert.All(Truth.Colours(100).Chunk(5), numbers =>
    {
        var half = Vector3D.All(0.5);
        var (slopes, miss, from) =
            (new Matrix3(numbers[0] - half, numbers[1] - half, numbers[2] - half), numbers[3] - half, (Vector3D)numbers[4]);
        double Cost(Vector3D point) => (slopes * (point - from) - miss).Length;
        Assert.InRange(
            Cost(from + BoxedStep.Take(slopes, miss, from * -1, Vector3D.All(1) - from)), 0, Enumerable.Range(0, 21 * 21 * 21)
            .Min(node => Cost(CubeLattice.Place(node, 21))) + 1e-9);
    });
}
