using ColorPipe.Media;
using ColorPipe.Reports;
using ColorPipe.Trials;

namespace ColorPipe.Tests;

public sealed class ReportTests : IDisposable
{
    private const string Name = "<script>alert(1)</script>'\"&amp;</svg><img src=x onerror=alert(2)> 映写機";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SkippableFact]
    public async Task Users_text_stays_text_in_every_part()
    {
        var (p3, video) = (ColourDevice.Standard("p3-dci"), ColourDevice.Standard("rec709"));
        var swatch = new Swatch(Name, p3.Forward(new(0.7, 0.5, 0.4)), p3.Forward(new(0.7, 0.52, 0.4)), p3.White, Name);
        var everyKind = new Graph(new(Name, Name) { Names = [Name, "b", "c"] }, new(Name, Name)) { IsWide = true }
            .Bars(Name, [(0, 1), (1, 2)]).Bars("Bars", [(2, -1)]).Band("Band", [(0, 2, 3), (2, 3, 5)])
            .Line("Line", [(0, 2.5), (2, 4)])
            .ErrorBars("Errors", [(1, 3, 2.5, 4)]).Points("Points", [(2, 1), (1, double.NaN)]).Level("Level", 4.5)
            .Note(0, 4, Name);
        new Report(Name, Name, ReportStatus.Fail, Name).Because(Name).Headline((Name, Name, Name)).Section(Name).Text(Name)
            .Facts((Name, Name)).Table([Name, "b", "c", "d"], [[Name, "1.5", ReportStatus.NotMeasured, swatch]])
            .Figure(everyKind, Name)
            .Figure(ColourGraphs.Diagram((Name, p3.Forward), ("b", video.Forward))
            .ErrorVectors(Name, [(swatch.Left, swatch.Right)], 5), Name)
            .Figure(ColourGraphs.ToneCurves(false, [(Name, p3.Forward)], [(0.5, swatch.Left)]), Name)
            .Figure(ColourGraphs.GreyBalance(_ => p3.White, video.Forward, [(0.5, p3.White)]), Name)
            .Figure(ColourGraphs.ErrorHistogram([0.1, 0.2, 0.2, 0.9], 1), Name)
            .Swatches([swatch], Name).Picture(new Picture(40, 3, new(ChannelLayout.Rgb, SampleType.Bits8)), Name)
            .Save(_scratch["r.html"], (Name, Name));

        await using var browser = await Browser.OpenReport(_scratch["r.html"]);
        const string Parts = "h1|.verdict strong|.verdict p|h2|dd|th|td|figcaption|.graph .note|.swatches b|.path";
        foreach (var part in Parts.Split('|'))
            Assert.Equal(Name, await browser.Text(part));
        Assert.Equal($"{Name} ({Name})", await browser.Text(".graph .title"));
        Assert.Equal(Name, await browser.Text(".legend li"));
        Assert.Equal("✕ Fail", await browser.Text(".verdict .badge"));
    }

    [Fact]
    public void Inputs_are_listed_with_their_SHA256()
    {
        new Report("a", "b", ReportStatus.Pass, "c").Save(_scratch["r.html"], ("Readings", _scratch.Write("abc.csv", "abc")));

        // FIPS 180-2, appendix B.1.
        Assert.Contains("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad", File.ReadAllText(_scratch["r.html"]));
    }

    [Fact]
    public void A_programs_report_has_decimal_points_in_any_culture()
    {
        var room = new ViewingRoom(ScreenSize.Parse("24x13ft"));
        var callers = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        try
        {
            HtmlReport.ForRoom(room).Save(_scratch["r.html"]);
            Assert.Same(commas, CultureInfo.CurrentCulture);
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }

        Assert.Contains("seat viewers at 1.5 H (19.50 ft)", File.ReadAllText(_scratch["r.html"]));
    }

    [Fact]
    public void A_report_never_replaces_a_file_that_it_lists()
    {
        var path = _scratch.Write("notes.html", "abc");
        var report = HtmlReport.ForRoom(new(ScreenSize.Parse("24x13ft")));
        Assert.Throws<ColorPipeException>(() => report.Save(path, ("Notes", path)));
        Assert.Equal("abc", File.ReadAllText(path));
    }

    [Theory]
    [InlineData]
    [InlineData(0.0)]
    [InlineData(5.0, 5.0)]
    [InlineData(-1e12, 1e-12, double.NaN, double.PositiveInfinity)]
    public void Any_data_gives_a_plot_with_finite_coordinates(params double[] values)
    {
        foreach (var axis in new GraphAxis[] { new("a", "b"), new("a", "b") { IsLog = true },
            new("a", null) { IsDate = true, Min = 0 } })
        {
            var graph = new Graph(axis, axis).Line("c", values.Zip(values)).Histogram("d", values);
            Assert.DoesNotMatch("NaN|Infinity|∞", GraphSvg.Draw(graph, "").ToString());
        }
    }

    [Fact]
    public void A_point_is_drawn_where_its_axes_say()
    {
        var graph = new Graph(new("x", "m") { Min = 0, Max = 4 }, new("y", "m") { Min = 1, Max = 100, IsLog = true })
            .Points(null, [(1, 10)]);
        var svg = System.Xml.Linq.XElement.Parse($"<p>{GraphSvg.Draw(graph, "")}</p>").Element("svg")!;
        var (area, point) = (svg.Element("svg")!, svg.Descendants("circle").First());
        double Tick(string label, string axis) =>
            (double)svg.Elements("text").First(text => text.Value == label).Attribute(axis)!;
        Assert.Equal(Tick("1", "x"), (double)area.Attribute("x")! + (double)point.Attribute("cx")!, 0.6);
        Assert.Equal((double)area.Attribute("height")! / 2, (double)point.Attribute("cy")!, 0.6);
    }

    [Fact]
    public void Figures_align_right_and_names_do_not()
    {
        Assert.All(["-1.5 %", "1500:1", "≤ 4", "44.5 to 51.5"], text => Assert.True(((ReportCell)text).IsNumber));
        Assert.All(["28Mbps", "2383/night", "4K harbour", "", "–"], text => Assert.False(((ReportCell)text).IsNumber));
    }

    [Fact]
    public void The_locus_has_the_CIEs_chromaticities()
    {
        var green = Chromaticity.FromWavelength(520);
        Assert.Equal(0.0743, green.X, 1e-4);
        Assert.Equal(0.8338, green.Y, 1e-4);
    }
}
