using ColorPipe.Simulation;
using MathNet.Numerics.LinearAlgebra;

namespace ColorPipe.Tests;

public class NumericsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(42)]
    public void Factor_solve_and_inverse_agree_with_MathNet(int size)
    {
        var random = Matrix<double>.Build.Random(size, size + 3, seed: size);
        var (expected, matrix) = (random.TransposeAndMultiply(random), new SymmetricMatrix(size));
        foreach (var (row, column, value) in expected.EnumerateIndexed())
            matrix[row, column] = value;
        Assert.Equal(expected.Cholesky().DeterminantLn, matrix.Factor(), 1e-8);
        var values = random.Column(0).ToArray();
        matrix.Solve(values);
        Assert.Equal(expected.Solve(random.Column(0)), values, (a, b) => Math.Abs(a - b) < 1e-8);
        matrix.Invert();
        Assert.All(expected.Inverse().EnumerateIndexed(), cell => Assert.Equal(cell.Item3, matrix[cell.Item1, cell.Item2], 1e-8));
    }

    [Fact]
    public void Taped_slopes_of_every_form_agree_with_differences()
    {
        var drive = new Rgb(0.41, 0.62, 0.33);
        Form[] forms =
        [
            new AdditiveForm(), new AdditiveForm(hasSecondaries: true), new SubtractiveForm(),
            new ProcessedForm(Primaries.Rec709.ToXyz(), default, 1.6),
            new AgeingForm((bent, amounts) => Fitted.Display.Light(bent) * (1 + amounts[0]), 1, 1),
            new DriftForm([(Rgb.Grey(1), new(0.9, 1, 1.1)), (drive, new(0.3, 0.4, 0.2))], steady: false),
        ];
        Assert.All(forms, form =>
        {
            var random = new Random(1);
            var reading = new Reading(drive, default, Time: 0.37);
            var parameters = Array.ConvertAll(form.Start(), value => value + 0.01 * random.NextDouble());
            var tape = new Tape(parameters);
            var slopes = tape.Jacobian(form.Evaluate(tape.Parameters, reading), Matrix3.Identity).ToArray();
            for (var i = 0; i < parameters.Length; i++)
            {
                double[] moved = [.. parameters];
                moved[i] += 1e-7;
                var difference = (Vector3D)(form.Evaluate(moved, reading) - form.Evaluate(parameters, reading)) * 1e7;
                Assert.InRange((difference - slopes[i]).Length, 0, 1e-3 * difference.Length + 1e-5);
            }
        });
    }

    [Fact]
    public void Baked_splines_follow_the_kernels_that_they_stand_for()
    {
        var sites = Site.Gather(Truth.Colours(30));
        double[] Weights(int term, int kernel) =>
            [.. Enumerable.Range(0, sites.Length).Select(site => 0.1 * Math.Sin(site + 3 * term + 7 * kernel))];
        var field = FieldBaker.Bake(sites, FieldDesign.Broad.Kernels, Weights);
        Assert.All(Truth.Colours(40), drive => Assert.Equal(
            FieldDesign.Broad.Kernels.Select((kernel, k) => sites.Zip(Weights(2, k), (site, weight) =>
                weight * kernel.Between(site.Place, ResidualField.Place(drive))).Sum()).Sum(),
            field.At(drive).Z,
            0.003));
    }
}
