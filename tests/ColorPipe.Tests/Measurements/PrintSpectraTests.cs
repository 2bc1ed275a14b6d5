using static System.FormattableString;
using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

/// <summary>A simulated print of two flat patches, which under any lamp have the lamp's own colour.</summary>
public class PrintSpectraTests
{
    private const string Xrite = "MEASUREMENT_SOURCE \"MeasurementCondition=M2\tFilter=UVcut\"";
    private static readonly int[] Bands = [.. Enumerable.Range(0, 36).Select(band => 380 + 10 * band)];

    // The whites of ASTM E308.
    private static readonly Xyz D50 = new(0.96422, 1, 0.82521), A = new(1.09850, 1, 0.35585);

    [Theory]
    [InlineData(Xrite, "SPECTRAL_NM{0}", 1)]
    [InlineData("DEVICE_CLASS \"OUTPUT\"", "SPEC_{0}", 100)]
    [InlineData("ILLUMINATION_NAME \"D65\"", "nm{0}", 100)]
    [InlineData("MEASUREMENT_SOURCE \"Illumination=D50 ObserverAngle=2 WhiteBase=Abs\"", "SPECTRUM_{0}", 1)]
    [InlineData("", "R_{0}", 1)]
    public void Reflectance_is_read_under_D50_in_fractions_or_percent(string keyword, string field, double whole)
    {
        var set = Read(Cgats(keyword, field, whole));
        IsLitBy(D50, set);
        Assert.Equal((MeasuredMedium.Reflective, "D50"), (set.Medium, set.IlluminantName));
        Assert.Contains(set.Notes, note => note.Contains("under D50; MeasurementReadOptions.Illuminant"));
        IsLitBy(A, Read(Cgats(keyword, field, whole), new() { Illuminant = Illuminant.A }));
    }

    [Fact]
    public void Transmittance_is_read_under_xenon_however_it_is_named()
    {
        MeasurementSet[] sets =
        [
            Read(Cgats("MEAS_TYPE \"TRANSMISSIVE\"\nDEVICE_CLASS \"OUTPUT\"").Replace("CGATS.17", "CTI3").Replace("255", "100")),
            Read(Cgats("DESCRIPTOR \"Spectral transmittance\"", whole: 100)),
            Read(Cgats(Xrite), new() { Spectra = MeasuredMedium.Transmissive }),
            Read(Cgats("", "T{0}")),
            Read(Cxf3("TransmittanceSpectrum")),
            Read(IccWithCxf(Bytes(Cxf3("TransmittanceSpectrum")))),
            Read("# Spectra: transmittance\n" + Table()),
        ];
        foreach (var set in sets)
        {
            // The published white of the projector that the lamp was fitted to.
            IsLitBy(new Chromaticity(0.31526, 0.33288).ToXyz(1), set);
            Assert.Equal(MeasuredMedium.Transmissive, set.Medium);
            Assert.Contains(set.Notes, note => note.Contains("xenon"));
        }
    }

    [Fact]
    public void The_standards_own_layout_of_paired_fields_is_read()
    {
        var fields = string.Concat(Bands.Select(_ => " SPECTRAL_NM SPECTRAL_PCT"));
        var text = $"CGATS.17\n{Xrite}\nBEGIN_DATA_FORMAT\nRGB_R RGB_G RGB_B{fields}\nEND_DATA_FORMAT\nBEGIN_DATA\n"
            + $"255 255 255{string.Concat(Bands.Select(nm => $" {nm} 80"))}\n"
            + $"0 0 0{string.Concat(Bands.Select(nm => $" {nm} 2"))}\nEND_DATA";
        IsLitBy(D50, Read(text));
        IsRefused(text.Replace(" 390 2", " 391 2"), "line 8", "wavelengths");
    }

    [Fact]
    public void Unlabelled_spectra_name_the_option_and_those_like_a_print_are_not_guessed()
    {
        IsRefused(Table(), "does not say", "MeasurementReadOptions.Spectra");
        IsRefused(() => Read(Cgats(""), new() { OptionPrefix = "--reference-" }), "--reference-spectra");
        IsLitBy(D50, Read(Table(), new() { Spectra = MeasuredMedium.Reflective }));
        IsLitBy(A, Read(Table(), new() { Illuminant = Illuminant.A }));
        var asLight = Read(Table(), new() { Spectra = MeasuredMedium.Emissive });
        Assert.Equal(1 / 3.0, Chromaticity.FromXyz(asLight.White!.Value).X, 0.001);

        var peaky = $"R,G,B,{string.Join(',', Bands)}\n"
            + $"1,1,1,{string.Join(',', Bands.Select(nm => nm is 450 or 540 or 620 ? 1 : 0))}\n";
        Assert.Contains(Read(peaky).Notes, note =>
            note.Contains("emitted light") && note.Contains("MeasurementReadOptions.Spectra"));
        IsRefused(() => Read(peaky, new() { Illuminant = Illuminant.A }), "MeasurementReadOptions.Spectra");
    }

    [Fact]
    public void A_prints_XYZ_from_0_to_1_is_relative_and_its_spectra_come_first()
    {
        var text = $"CGATS.17\n{Xrite}\nBEGIN_DATA_FORMAT\nRGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\nBEGIN_DATA\n"
            + "255 255 255 0.771376 0.8 0.660168\n0 0 0 0.0192844 0.02 0.0165042\nEND_DATA";
        IsLitBy(D50, Read(text));
        IsRefused(() => Read(text, new() { Illuminant = Illuminant.A }), "needs spectra");
        IsRefused(() => Read(Ti3, new() { Illuminant = Illuminant.A }), "of light");
        Assert.Contains(Read(text.Replace(Xrite, "")).Notes, note => note.Contains("if they are relative"));

        var both = Cgats(Xrite).Replace("RGB_B", "RGB_B XYZ_X XYZ_Y XYZ_Z").Replace("255 255 255", "255 255 255 1 1 1")
            .Replace("\n0 0 0", "\n0 0 0 0 0 0");
        IsLitBy(A, Read(both, new() { Illuminant = Illuminant.A }));
    }

    [Fact]
    public void Of_several_conditions_M2_is_read_unless_another_is_asked_for()
    {
        var text = Cxf3("ReflectanceSpectrum", ("M0_", 1.1), ("M2_", 1));
        IsLitBy(D50, Read(text));
        Assert.Contains(Read(text).Notes, note => note.Contains("M2 readings, of M0, M2"));
        IsLitBy(D50 * 1.1, Read(text, new() { Condition = MeasurementCondition.M0 }));
        IsRefused(() => Read(text, new() { Condition = MeasurementCondition.M1 }), "M0 or M2");
        IsRefused(() => Read(Csv, new() { Condition = MeasurementCondition.M1 }), "MeasurementReadOptions.Condition");

        using var scratch = new Scratch();
        var shown = Run.Tool("info", scratch.Write("print.mxf", text), "--illuminant", "a", "--condition", "m0").Succeeds().Out;
        Assert.Matches(@"White +Y 88, x 0\.4476, y 0\.407\d\n.*\nMedium +reflective\nIlluminant +A\n", shown);
    }

    [Theory]
    [InlineData("film.ti3")]
    [InlineData("film.csv")]
    public void A_saved_set_keeps_its_medium_and_its_lamp(string name)
    {
        using var scratch = new Scratch();
        Read(Table(), new() { Spectra = MeasuredMedium.Transmissive, Illuminant = Illuminant.A }).Save(scratch[name]);
        var set = MeasurementSet.Load(scratch[name]);
        IsLitBy(A, set);
        Assert.Equal((MeasuredMedium.Transmissive, "A"), (set.Medium, set.IlluminantName));
    }

    [Fact]
    public void Under_any_lamp_the_weights_give_the_integral_of_a_straight_spectrum()
    {
        var random = new Random(13);
        double[] wavelengths = [.. Enumerable.Range(0, 48).Select(band => 360 + 10.0 * band)];
        foreach (var lamp in new[] { Illuminant.D50, Illuminant.D65, Illuminant.A, Illuminant.Xenon })
        {
            var (blue, red) = (random.NextDouble(), random.NextDouble());
            double Sample(double nm) => double.Lerp(blue, red, (nm - 360) / 470);
            var expected = Observer.Integrate(nm => Sample(nm) * lamp.PowerAt(nm)) * (100 / Observer.Integrate(lamp.PowerAt).Y);
            var actual = SpectralWeights.Under(wavelengths, lamp, 1).ToXyz(Array.ConvertAll(wavelengths, Sample));
            Assert.InRange(((Vector3D)expected - actual).Length, 0, 0.1);
        }
    }

    private static void IsLitBy(Xyz white, MeasurementSet set)
    {
        Assert.True(set.IsRelative);
        AreSame([new(Rgb.Grey(1), white * 80), new(default, white * 2)], set.Patches, 0.02);
    }

    private static string Flat(double value, char between = ' ') =>
        string.Join(between, Bands.Select(_ => Invariant($"{value}")));

    private static string Table() => $"R,G,B,{string.Join(',', Bands)}\n1,1,1,{Flat(0.8, ',')}\n0,0,0,{Flat(0.02, ',')}\n";

    private static string Cgats(string keyword, string field = "SPEC_{0}", double whole = 1) =>
        $"CGATS.17\n{keyword}\nBEGIN_DATA_FORMAT\nRGB_R RGB_G RGB_B "
        + string.Join(' ', Bands.Select(nm => string.Format(CultureInfo.InvariantCulture, field, nm)))
        + $"\nEND_DATA_FORMAT\nBEGIN_DATA\n255 255 255 {Flat(0.8 * whole)}\n0 0 0 {Flat(0.02 * whole)}\nEND_DATA\n";

    private static string Cxf3(string kind, params (string Prefix, double Gain)[] conditions)
    {
        var readings = conditions.DefaultIfEmpty((Prefix: "", Gain: 1)).Select(condition =>
            Reading(condition.Prefix, 1, 0.8 * condition.Gain) + Reading(condition.Prefix, 2, 0.02 * condition.Gain));
        return InCxf(
            string.Concat(readings) + $"<Object ObjectType='Target' Name='Target1'>{CxfDrive(Rgb.Grey(1))}</Object>"
            + $"<Object ObjectType='Target' Name='Target2'>{CxfDrive(default)}</Object>",
            "<MeasurementSpec><WavelengthRange StartWL='380' Increment='10'/></MeasurementSpec>");

        string Reading(string prefix, int serial, double value) =>
            $"<Object ObjectType='{prefix}Measurement' Name='{prefix}Measurement{serial}'>"
            + $"<ColorValues><{kind} ColorSpecification='s'>{Flat(value)}</{kind}></ColorValues></Object>\n";
    }
}
