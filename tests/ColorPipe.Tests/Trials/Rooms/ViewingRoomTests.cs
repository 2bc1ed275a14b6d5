using System.Text.Json;
using ColorPipe.Trials;

namespace ColorPipe.Tests;

public class ViewingRoomTests
{
    private const double Full = double.NaN;

    // Baroncini, Scuro and Scarano, Tables 1 to 6. Tables 4 and 6 are worked with a 16 ft screen.
    [Theory]
    [InlineData(24, true, new[] { 15.01, 22.52, Full, Full, Full }, new[] { 3.01, 10.52, 12, 12, 12 })]
    [InlineData(24, false, new[] { 4.58, 6.88, 9.17, 11.46, 13.75 }, new[] { 0, 0, 0, 0, 1.75 })]
    [InlineData(16, true, new[] { 15.01, Full, Full, Full, Full }, new[] { 7.01, 8, 8, 8, 8 })]
    [InlineData(16, false, new[] { 4.58, 6.88, 9.17, 11.46, 13.75 }, new[] { 0, 0, 1.17, 3.46, 5.75 })]
    public void Widths_are_those_of_the_published_tables(double width, bool strained, double[] widths, double[] objects)
    {
        var seen = new ViewingRoom(new(width, 13, LengthUnit.Feet)).Rows.Select(row => strained ? row.Strained : row.Comfortable)
            .ToList();
        Assert.Equal(widths, seen.Select(view => view.IsFullScreen ? Full : Math.Round(view.Width, 2)));
        Assert.Equal(objects, seen.Select(view => Math.Round(view.ObjectWidth, 2)));
    }

    [Fact]
    public void Sensitivity_falls_about_threefold_from_one_and_a_half_heights_to_three()
    {
        var room = new ViewingRoom(ScreenSize.Parse("24x13ft"));
        Assert.Equal(14.137167, room.At(1.5).CyclesPerDegree, 1e-6);
        Assert.Equal(0.782069, room.At(1.5).Sensitivity, 1e-6);
        Assert.Equal(0.225003, room.At(3).Sensitivity, 1e-6);
    }

    [Theory]
    [InlineData("24x13ft", 1080, ViewingMethod.Sequential, 1.5)]
    [InlineData("24x13ft", 1080, ViewingMethod.SplitScreen, 3)]
    [InlineData("16x13ft", 1024, ViewingMethod.SplitScreen, 2)]
    [InlineData("16x13ft", 1024, ViewingMethod.Sequential, 1.5)]
    [InlineData("12x5m", 858, ViewingMethod.Sequential, 2)]
    [InlineData("4x3m", 240, ViewingMethod.Sequential, 4)]
    public void The_recommended_row_follows_method_shape_and_raster(
        string screen, int lines, ViewingMethod method, double heights) =>
        Assert.Equal(heights,
            new ViewingRoom(ScreenSize.Parse(screen), new() { Raster = (1920, lines), Method = method }).Recommended.Heights);

    [Fact]
    public void The_outermost_seat_is_within_thirty_degrees_and_one_more_would_not_be()
    {
        var random = new Random(1);
        for (var i = 0; i < 200; i++)
        {
            var room = new ViewingRoom(
                new(10, 1 + 9 * random.NextDouble(), LengthUnit.Metres), new() { SeatWidth = 0.4 + random.NextDouble() });
            var row = room.At(0.5 + 4 * random.NextDouble());
            double Angle(int seats) => double.RadiansToDegrees(Math.Atan((seats - 1) * room.SeatWidth / 2 / row.Distance));
            Assert.True(Angle(row.Seats) < 30 && Angle(row.Seats + 1) >= 30);
        }
    }

    [Theory]
    [InlineData("24x13ft", 24, 13, LengthUnit.Feet)]
    [InlineData("24' X 13'", 24, 13, LengthUnit.Feet)]
    [InlineData("16'3\"x13'", 16.25, 13, LengthUnit.Feet)]
    [InlineData("16ft 3in x 13 feet", 16.25, 13, LengthUnit.Feet)]
    [InlineData("120x66in", 10, 5.5, LengthUnit.Feet)]
    [InlineData("7,3 × 4 m", 7.3, 4, LengthUnit.Metres)]
    [InlineData("730cmx4m", 7.3, 4, LengthUnit.Metres)]
    public void A_screen_reads_as_people_type_it(string text, double width, double height, LengthUnit unit) =>
        Assert.Equal(new(width, height, unit), ScreenSize.Parse(text));

    [Theory]
    [InlineData("unit", "--screen", "24x13")]
    [InlineData("unit", "--screen", "7,300x4,000mm")]
    [InlineData("200 m", "--screen", "0x4m")]
    [InlineData("--raster", "--screen", "7x4m", "--raster", "big")]
    [InlineData("picture heights", "--screen", "7x4m", "--rows", "-1")]
    [InlineData("unit", "--screen", "7x4m", "--seat-width", "22")]
    public void Bad_input_is_refused(string word, params string[] arguments) => Run.Tool(["room", .. arguments]).IsRefused(word);

    [Fact]
    public void Metres_and_feet_describe_the_same_room()
    {
        static JsonElement Row(string screen) => JsonDocument.Parse(
            Run.Tool("room", "--screen", screen, "--rows", "26ft", "--json").Succeeds().Out).RootElement.GetProperty("rows")[0];
        var (feet, metres) = (Row("24x13ft"), Row("7.3152x3.9624m"));
        Assert.Equal(2, metres.GetProperty("heights").GetDouble());
        Assert.Equal(feet.GetProperty("seats").GetInt32(), metres.GetProperty("seats").GetInt32());
        Assert.Equal(9.17 * 0.3048, metres.GetProperty("comfortable").GetProperty("width").GetDouble(), 0.002);
    }

    [SkippableFact]
    public async Task The_report_leads_with_the_distance()
    {
        using var scratch = new Scratch();
        Run.Tool("room", "--screen", "24x13ft", "--method", "split-screen", "--report", scratch["room.html"]).Succeeds();
        await using var page = await Browser.OpenReport(scratch["room.html"]);
        Assert.Contains("3 H (39.00 ft)", await page.Text(".verdict"), StringComparison.Ordinal);
        Assert.Equal(3, await page.Page.Locator("figure").CountAsync());
    }
}
