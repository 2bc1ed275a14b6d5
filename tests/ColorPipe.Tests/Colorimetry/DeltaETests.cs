using ColorPipe.Simulation;

namespace ColorPipe.Tests;

public class DeltaETests
{
    [SkippableFact]
    public void Known_value_all_34_Sharma_pairs_to_four_decimals()
    {
        var rows = File.ReadLines(Needs.Data("reference/ciede2000_test_data.txt")).Where(line => line is [not '#', ..])
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Select(cells => Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture))).ToArray();
        Assert.Equal(34, rows.Length);
        Assert.All(rows, row =>
        {
            var (one, other) = (new Lab(row[2], row[3], row[4]), new Lab(row[17], row[18], row[19]));
            Assert.Equal(row[15], DeltaE.Ciede2000(one, other), 0.00005);
            Assert.Equal(row[15], DeltaE.Ciede2000(other, one), 0.00005);
        });
    }

    [Fact]
    public void Known_value_of_each_formula_by_hand()
    {
        Assert.Equal(13, DeltaE.Cie76(new(50, 0, 0), new(53, 4, 12)), 12);
        Assert.Equal(10 / 1.9, DeltaE.Cie94(new(50, 20, 0), new(50, 30, 0)), 12);
        Assert.Equal(Math.Sqrt(800) / 1.3, DeltaE.Cie94(new(50, 20, 0), new(50, 0, 20)), 12);

        // Greys about L* 50 have a lightness weight of 1.
        Assert.Equal(4, DeltaE.Ciede2000(new Lab(48, 0, 0), new Lab(52, 0, 0)), 12);
    }

    [Fact]
    public void Known_value_of_the_example_in_BT_2124()
    {
        var signal = ICtCp.FromXyz(ColourDevice.Standard("rec2100-pq").Forward(new(296 / 1023.0, 201 / 1023.0, 582 / 1023.0)));
        Assert.Equal(2.2819, DeltaE.Itp(signal, ICtCp.FromXyz(new(36, 15, 190))), 0.0001);
        Assert.Equal(2.363, DeltaE.Itp(new(0.3554, 2 * 0.1346, -0.1613), new(0.3568, 2 * 0.1321, -0.1629)), 0.001);
    }

    [Fact]
    public void The_local_metric_agrees_with_the_formula_for_small_steps() => Assert.All(Truth.Colours(200).Chunk(2), pair =>
    {
        var colour = new Lab(100 * pair[0].R, 160 * pair[0].G - 80, 160 * pair[0].B - 80);
        var step = (pair[1] - Vector3D.All(0.5)) * 1e-3;
        Assert.Equal(1, (DeltaE.Ciede2000Metric(colour) * step).Length / DeltaE.Ciede2000(colour, (colour + step).AsLab()),
            0.001);
    });

    [Fact]
    public void A_summary_takes_percentiles_as_a_spreadsheet_does()
    {
        var summary = ErrorSummary.Of([4, 1, 3, 2]);
        Assert.Equal((4, 2.5, 2.5, 4), (summary.Count, summary.Mean, summary.Median, summary.Max));
        Assert.Equal(3.85, summary.P95, 12);
        Assert.True(double.IsNaN(ErrorSummary.Of([]).Mean));
    }

    [Fact]
    public void Lab_and_CIEDE2000_agree_with_the_formulas_as_they_are_printed()
    {
        var white = new Xyz(95, 100, 109);
        var judge = new Judge(_ => white, white, 2);
        static Xyz Light(Rgb place) => ((Vector3D)place).Map(level => 1e4 * Math.Pow(level, 8) - 0.01).AsXyz();
        Assert.All(Truth.Colours(4000).Select(Light).Chunk(2), pair =>
        {
            Assert.InRange(DeltaE.Cie76(judge.ToLab(pair[0]), Lab.FromXyz(pair[0], white)), 0, 1e-9);
            Assert.Equal(judge.Difference(pair[0], pair[1]), DeltaE.Ciede2000(pair[0], pair[1], white), 1e-7);
        });
    }
}
