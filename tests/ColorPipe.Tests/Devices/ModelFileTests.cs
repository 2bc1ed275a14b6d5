using System.Text;
using ColorPipe.Simulation;

namespace ColorPipe.Tests;

public sealed class ModelFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Round_trip_keeps_every_colour_and_every_byte_in_any_culture()
    {
        var model = Fitted.Film.Refit(new SimulatedProbe().Read(Fitted.Print.Light, 24));
        model.Save(_scratch["a.json"]);
        var culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
            var loaded = DeviceModel.Load(_scratch["a.json"]);
            loaded.Save(_scratch["b.json"]);
            Assert.Equal(Truth.Colours(100).Select(model.Forward), Truth.Colours(100).Select(loaded.Forward));
            Assert.Equal(model.Readings.Patches, loaded.Readings.Patches);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }

        Assert.Equal(File.ReadAllBytes(_scratch["a.json"]), File.ReadAllBytes(_scratch["b.json"]));
    }

    /// <summary>
    /// Each was fitted to a simulator, so its own readings are the independent check of every formula that reads it.
    /// </summary>
    [Theory]
    [InlineData("model-v1-additive.json", ModelKind.Additive)]
    [InlineData("model-v1-subtractive.json", ModelKind.Subtractive)]
    [InlineData("model-v1-processed.json", ModelKind.Processed)]
    public void A_frozen_version_1_model_still_predicts_its_readings_as_it_did(string name, ModelKind kind)
    {
        var model = DeviceModel.Load(Path.Combine(Needs.Repository, "tests", "ColorPipe.Tests", "Frozen", name));
        var good = model.Readings.Patches.Except(model.Report.BadReadings.Select(bad => bad.Patch));
        Assert.Equal((kind, 1), (model.Kind, model.Report.BadReadings.Count));
        Assert.Equal(model.Report.Residual.Mean,
            good.Average(patch => DeltaE.Ciede2000(model.Forward(patch.Rgb), patch.Xyz, model.White)), 1e-6);
    }

    /// <summary>
    /// The sample's field dips in the shadows. The two versions differ in the floor alone, and each is saved as it was.
    /// </summary>
    [Fact]
    public void A_frozen_version_2_model_holds_its_black_and_the_same_fields_as_version_1_do_not()
    {
        var path = Path.Combine(Needs.Repository, "tests", "ColorPipe.Tests", "Frozen", "model-v2-additive.json");
        var floored = DeviceModel.Load(path);
        var bare = DeviceModel.Load(_scratch.Write("1.json", File.ReadAllText(path).Replace("\"version\": 2", "\"version\": 1")));
        var (black, shadows) = (floored.Forward(default).Y, Judge.Grid(11, 0.1).ToArray());
        Assert.Contains(shadows, drive => bare.Forward(drive).Y < 0.99 * black);
        Assert.All(shadows, drive => Assert.Equal(Math.Max(bare.Forward(drive).Y, black), floored.Forward(drive).Y));
        Assert.InRange(Truth.Error(floored, (Fitted.Display with { Contrast = 300 }).Light).Mean, 0, 0.3);
        bare.Save(_scratch["again.json"]);
        Assert.Equal(File.ReadAllBytes(_scratch["1.json"]), File.ReadAllBytes(_scratch["again.json"]));
    }

    [Theory]
    [InlineData("model-v3-additive.json", 0.4, 1)]
    [InlineData("model-v3-processed.json", 0, 1.3)]
    [InlineData("model-v3-toe.json", 0, 1)]
    public void A_frozen_version_3_model_still_shows_its_simulated_device(string name, double secondaries, double colourControl)
    {
        var path = Path.Combine(Needs.Repository, "tests", "ColorPipe.Tests", "Frozen", name);
        var display = Fitted.Display with { SecondarySegments = Vector3D.All(secondaries), ColourControl = colourControl };
        var model = DeviceModel.Load(path);
        Assert.InRange(Truth.Error(model, display.Light).Mean, 0, 0.1);
        Assert.All(Judge.Grid(6, 0.25), shadow =>
            Assert.InRange(DeltaE.Ciede2000(model.Forward(shadow), display.Light(shadow), model.White), 0, 0.5));
        model.Save(_scratch["again.json"]);
        Assert.Equal(File.ReadAllBytes(path), File.ReadAllBytes(_scratch["again.json"]));
    }

    [Fact]
    public void A_frozen_version_3_print_keeps_its_chroma_curve()
    {
        var model = DeviceModel.Load(Path.Combine(Needs.Repository, "tests", "ColorPipe.Tests", "Frozen", "model-v3-print.json"));
        Assert.True(model.Response.Field.HasChromaCurve);
        Assert.Equal(model.Report.Residual.Mean,
            model.GoodReadings.Average(patch => DeltaE.Ciede2000(model.Forward(patch.Rgb), patch.Xyz, model.White)), 1e-6);
        Assert.InRange(Truth.Error(model, Fitted.Print.ThroughDriver).Mean, 0, 1);
    }

    [Fact]
    public void A_frozen_version_1_refit_still_shows_the_aged_projector()
    {
        var model = DeviceModel.Load(Path.Combine(Needs.Repository, "tests", "ColorPipe.Tests", "Frozen",
            "model-v1-refitted.json"));
        Assert.InRange(Truth.Error(model,
            (Fitted.Display with { Luminance = 40, Gamma = new(2.4, 2.6, 2.8), Contrast = 900 }).Light).Mean, 0, 0.06);
    }

    [Fact]
    public void A_newer_cut_off_or_foreign_file_is_refused_with_the_cause()
    {
        Fitted.Projector.Save(_scratch["m.json"]);
        var text = File.ReadAllText(_scratch["m.json"]);
        string Refusal(string content) =>
            Assert.Throws<ColorPipeException>(() => DeviceModel.Load(_scratch.Write("x.json", content))).Message;
        Assert.Contains("newer ColorPipe", Refusal(text.Replace("\"version\": 2", "\"version\": 4")));
        Assert.Contains("cut off", Refusal(text[..2000]));
        Assert.Contains("not a ColorPipe model", Refusal("{\"a\": 1}"));
        Assert.Contains("'tone' is missing", Refusal(text.Replace("\"tone\"", "\"tune\"")));
        Assert.Equal(Fitted.Projector.White,
            DeviceModel.Load(_scratch.Write("wide.json", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)])).White);
    }

    [Fact]
    public void Seeded_mutations_load_or_are_refused_in_our_own_words()
    {
        Fitted.Projector.Save(_scratch["m.json"]);
        var (bytes, random, refused) = (File.ReadAllBytes(_scratch["m.json"]), new Random(1), 0);
        for (var round = 0; round < 150; round++)
        {
            byte[] mutant = [.. bytes];
            mutant[random.Next(2500)] = "0-e9\"[]{},:n"u8[random.Next(12)];
            var error = Record.Exception(() => DeviceModel.Load(_scratch.Write("x.json", mutant)).Describe());
            Assert.True(error is null or ColorPipeException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 50, 149);
    }
}
