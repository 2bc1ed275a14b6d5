namespace ColorPipe.Tests.Luts;

public sealed class LookRecipeTests : IDisposable
{
    // The options that the frozen looks were built with.
    private static readonly LookRecipe Recipe =
        new(WhiteMapping.Adapt, BlackMapping.Clip, GamutMapping.Compress, (2, 0, -1.5), Flare: 0.002, TuneNodes: true);

    private static readonly ColourDevice Film = DeviceModel.Load(Frozen("model-v1-subtractive.json"));
    private static readonly ColourDevice Screen = ColourDevice.Standard("p3-dci");

    // Nine nodes a side suit both Lustre's mesh and a Hald image.
    private static readonly Lazy<FilmLook> Look = new(() =>
        FilmLook.Build(Film, Screen, LookOptions.Of(Recipe) with { Size = 9 }));

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Formats => ["cube", "3dl", "csp", "spi3d", "clf", "png", "icc"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_saved_look_is_verified_against_its_own_recipe(string format)
    {
        var saved = Lut.Load(Save(Look.Value, format));
        Assert.Equal(Recipe, saved.Recipe);
        var expected = Expectation.OnTarget(Film, Screen, new() { Lut = saved }, default);
        Assert.All(
            (Rgb[])[Rgb.Grey(0.5), new(0.7, 0.4, 0.3)],
            picture => Assert.Equal(Look.Value.Wanted(picture), expected.Wanted(picture)));
    }

    [Theory]
    [InlineData("cube")]
    [InlineData("3dl")]
    [InlineData("csp")]
    [InlineData("spi3d")]
    [InlineData("clf")]
    [InlineData("png")]
    public void A_frozen_look_keeps_its_recipe(string format) =>
        Assert.Equal(Recipe, Lut.Load(Frozen($"look-v1.{format}")).Recipe);

    [Fact]
    public void The_lines_for_inputs_highlights_and_video_cards_are_frozen()
    {
        var recipe = Recipe with
        {
            Input = "aces2065-1",
            Exposure = -0.5,
            WhiteLevel = 100.5,
            ToneMap = ToneMapping.Bt2390,
            VideoCard = VideoCardMapping.Fold,
        };
        string[] lines =
        [
            .. Recipe.Lines(), "Input aces2065-1; exposure -0.5", "White level 100.5 nits", "Tone map bt2390",
            "Video-card curves are folded in",
        ];
        Assert.Equal(lines, recipe.Lines());
        Assert.Equal(recipe, LookRecipe.Read(lines));
        Assert.Empty(LookRecipe.Strip(lines));
    }

    [Fact]
    public void A_frozen_link_loads_without_a_recipe() => Assert.Null(Lut.Load(Frozen("look-v1.icc")).Recipe);

    [Fact]
    public void Every_value_is_read_back()
    {
        var odd = new LookRecipe(WhiteMapping.Absolute, BlackMapping.Blend, GamutMapping.Clip, (-50, 1e-7, 1 / 3.0), 1e-5, false);
        Assert.Equal(odd, LookRecipe.Read(["Graded on Monday", .. odd.Lines()]));
        Assert.Equal(odd, LookRecipe.Read(odd.Lines().Select(line => line.Replace(" ", "\u00A0 "))));
        Assert.Null(LookRecipe.Read([.. odd.Lines(), .. Recipe.Lines()]));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Only_edits_that_leave_the_recipe_true_keep_it(string format)
    {
        var look = Frozen("look-v1.cube");
        var identity = Save(Lut.Sample(2, colour => colour), "clf");
        LookRecipe? After(params string[] arguments)
        {
            var path = _scratch[$"edited.{format}"];
            Run.Tool(["convert", .. arguments, "--size", "4", "-o", path]).Succeeds();
            return Lut.Load(path).Recipe;
        }

        Assert.Equal(Recipe, After(look, "--output-range", "legal"));
        Assert.Null(After(look, identity));
        Assert.Null(After(identity, look));
        Assert.Null(After(look, "--invert", "--clip"));
    }

    [Fact]
    public void A_chain_keeps_other_comments()
    {
        var noted = new Lut(Look.Value.Operations) { Comments = ["Before", .. Recipe.Lines(), "After"] };
        Assert.Equal(["Before", "After"], noted.Then(Look.Value).Comments);
    }

    [Theory]
    [InlineData("look.hlsl")]
    [InlineData("look.glsl")]
    public void A_format_with_no_room_says_so_unless_the_recipe_is_the_default(string name)
    {
        Assert.Contains(Look.Value.Save(_scratch[name]).Notes, note => note.Contains("recipe"));
        var usual = FilmLook.Build(Screen, Screen, new() { Size = 2 });
        Assert.DoesNotContain(usual.Save(_scratch[name]).Notes, note => note.Contains("recipe"));
    }

    [SkippableFact]
    public void OpenColorIO_reads_looks_with_recipes()
    {
        var paths = ((string[])["cube", "3dl", "csp", "spi3d", "clf"]).Select(format => Save(Look.Value, format));
        var grey = Rgb.Grey(0.5);
        Assert.All(OpenColorIO.Apply(paths, [grey]), result => Assert.Equal(Look.Value.Apply(grey).G, result![0].G, 0.001));
    }

    [SkippableFact]
    public void Little_CMS_reads_a_link_with_a_recipe()
    {
        var run = Run.Process(
            new(Needs.Program("transicc"), ["-n", "-l", Save(Look.Value, "icc")]), [.. "127.5 127.5 127.5\n"u8]);
        var green = double.Parse(run.Succeeds().Out.Trim().Split(' ')[1], CultureInfo.InvariantCulture);
        Assert.Equal(Look.Value.Apply(Rgb.Grey(0.5)).G, green / 255, 0.001);
    }

    private static string Frozen(string name) => Path.Combine(Needs.Repository, "tests", "ColorPipe.Tests", "Frozen", name);

    private string Save(Lut lut, string format)
    {
        var path = _scratch[$"look.{format}"];
        lut.Save(path);
        return path;
    }
}
