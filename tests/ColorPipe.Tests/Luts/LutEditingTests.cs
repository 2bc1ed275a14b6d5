using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class LutEditingTests
{
    [Theory]
    [InlineData(Interpolation.Tetrahedral)]
    [InlineData(Interpolation.Trilinear)]
    public void The_inverse_of_a_shaper_and_cube_gives_back_the_input(Interpolation interpolation)
    {
        var lut = new Lut(Curve(17, Domain.Between(-1, 3)), Cube(12));
        var inverse = lut.Invert();
        Assert.Empty(inverse.Notes);
        Assert.All([.. Colours(500, -1, 3), Rgb.Grey(-1), Rgb.Grey(3), new(3, -1, 1)], (Rgb colour) =>
            Near(colour, inverse.Apply(lut.Apply(colour, interpolation), interpolation)));
        Agree(lut, inverse.Invert(), 0);
    }

    [Fact]
    public void The_inverse_of_every_CLF_node_gives_back_the_input()
    {
        var lut = Read(Clf(ClfTests.EveryNode));
        Agree(new(), lut.Then(lut.Invert()), 1e-6, 0, 20);
    }

    [Fact]
    public void A_colour_out_of_gamut_is_taken_as_the_nearest_within()
    {
        var lut = new Lut(Cube(5));
        var inverse = lut.Invert();
        var dense = Enumerable.Range(0, 21 * 21 * 21).Select(node => (Vector3D)lut.Apply(CubeLattice.Place(node, 21))).ToList();
        Assert.All(Colours(100, -0.5, 1.5), colour =>
        {
            var miss = ((Vector3D)lut.Apply(inverse.Apply(colour)) - colour).LengthSquared;
            Assert.True(miss <= dense.Min(point => (point - colour).LengthSquared) + 1e-7);
        });
    }

    [Fact]
    public void A_table_that_clips_inverts_with_no_jump_and_says_so()
    {
        var cube = Lut.Sample(5, c => new Rgb(2 * c.R - 0.5, c.G, c.B).Clamp());
        var curve = new Lut(new Table1D(Entries.Triple([0, 0, 0.5f, 1, 1]), Domain.Unit));
        Assert.All([cube.Invert(), curve.Invert()], inverse =>
        {
            Assert.StartsWith("50 %", Assert.Single(inverse.Notes));
            Assert.All([-1, 0, 0.001, 0.999, 1, 2], (double red) =>
                Assert.Equal(0.25 + Math.Clamp(red, 0, 1) / 2, inverse.Apply(new(red, 0.3, 0.6)).R, 1e-6));
        });
    }

    [Fact]
    public void A_negative_inverts()
    {
        var cube = Lut.Sample(3, c => new(1 - c.R, 1 - c.G, 1 - c.B));
        var curve = new Lut(new Table1D(Entries.Triple([1, 0.5f, 0]), Domain.Unit));
        Assert.All([cube.Invert(), curve.Invert()], inverse =>
            Near(new(0.8, 0.5, 0), inverse.Apply(new(0.2, 0.5, double.PositiveInfinity))));
    }

    [Fact]
    public void A_black_and_white_look_has_no_inverse() =>
        Refused(() => Lut.Sample(5, c => Rgb.Grey(0.2 * c.R + 0.7 * c.G + 0.1 * c.B)).Invert(), null, "no inverse");

    [Theory]
    [InlineData(10, 64 / 1023.0, 940 / 1023.0)]
    [InlineData(8, 16 / 255.0, 235 / 255.0)]
    public void Legal_range_puts_black_and_white_on_their_codes(int bits, double black, double white)
    {
        var lut = Lut.Sample(2, colour => colour);
        Near(new(0, 1, 0), lut.ToRanges(true, false, bits).Apply(new(black, white, 0)));
        Near(new(black, white, black), lut.ToRanges(false, true, bits).Apply(new(0, 1, 0)));
        Agree(lut, lut.ToRanges(true, true, bits).ToRanges(false, false, bits));
    }

    [Fact]
    public void A_chain_warns_where_the_range_marks_do_not_meet()
    {
        var (full, legal) = (new Lut(Cube(2)), new Lut(Cube(2)).ToRanges(true, true));
        Assert.Empty(legal.Then(legal).Notes);
        Assert.Single(legal.Then(full).Notes);
    }

    [Fact]
    public void Scales_ranges_and_matrices_fold_into_a_shaper_and_cube()
    {
        var mix = new MatrixOperation([0.8, 0.1, 0.1, 0, 0, 1, 0, 0.1, 0.2, 0, 0.7, 0]);
        var scale = new MatrixOperation([0.5, 0, 0, 0.1, 0, 2, 0, 0, 0, 0, 1, -0.2]);
        Assert.All<LutOperation[]>(
        [
            [RangeOperation.Map(-1, 3, 0, 1), Cube(3)], [scale, Cube(3), mix], [RangeOperation.Map(0.2, 0.8, 0.1, 0.9), Cube(3)],
            [scale, Curve(5), RangeOperation.Map(0, 2, 0, 1), Cube(3), new RangeOperation(0, 1)], [new RangeOperation(0, 1), mix],
        ], steps => Agree(new(steps), new(ShapedCube.From(new(steps))!.Steps), 1e-6, -2, 4));
        Assert.All<LutOperation[]>(
            [[mix, Cube(3)], [Cube(3), Curve(5)], [Cube(3), new RangeOperation(0.2, 0.5)], [scale]],
            steps => Assert.Null(ShapedCube.From(new(steps))));
    }

    [Fact]
    public void Folding_a_random_chain_changes_no_result()
    {
        var random = new Random(5);
        for (var round = 0; round < 150; round++)
        {
            var steps = Enumerable.Range(0, random.Next(1, 5)).Select(_ => Step()).ToList();
            Agree(new(steps), new(Folding.Fold(steps)), 1e-5, -2, 3);
        }

        double Next() => random.NextDouble();

        LutOperation Step() => random.Next(6) switch
        {
            0 => Cube(3, Domain.Between(-Next(), 1)),
            1 => Curve(random.Next(2, 4)),
            2 => MatrixOperation.Scale(3 * Next() - 1, Next() - 0.5),
            3 => new MatrixOperation([.. Enumerable.Range(0, 12).Select(_ => Next() - 0.3)]),
            4 => new RangeOperation(Next() - 0.7, double.PositiveInfinity),
            _ => RangeOperation.Map(Next() - 0.7, Next() + 0.6, Next() - 0.7, Next() + 0.6),
        };
    }
}
