using System.Text.RegularExpressions;
using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

public class RealMeasurementTests
{
    private static MeasurementSet Load(string path) => MeasurementSet.Load(Needs.Data(path));

    [SkippableFact]
    public void Every_file_is_recognised_and_holds_the_patches_that_its_name_counts()
    {
        var paths = Directory.GetFiles(Needs.Data("measurements"), "*", SearchOption.AllDirectories);
        Assert.NotEmpty(paths);

        // CxF2 and HCFR's sheets are not read.
        string[] otherKinds = ["cxf2-macbook.icc", "hcfr-pq.GrayScaleSheet.csv", "hcfr.ColorCheckerSheet.csv"];
        foreach (var path in paths.Where(path => !otherKinds.Contains(Path.GetFileName(path))))
        {
            var isCorrection = Path.GetExtension(path) == ".ccmx";
            Assert.Equal(!isCorrection, MeasurementSet.IsMeasurementFile(path));
            if (isCorrection)
            {
                Assert.Equal("X-Rite i1 DisplayPro, ColorMunki Display", ProbeCorrection.Load(path).Instrument);
                continue;
            }

            var set = MeasurementSet.Load(path);
            Assert.DoesNotContain(set.Notes, note => note.StartsWith("Left out", StringComparison.Ordinal));
            if (Regex.Match(path, @"_(\d+)p\.") is { Success: true } count)
                Assert.Equal(count.Groups[1].Value, $"{set.Patches.Count}");
        }
    }

    [SkippableFact]
    public void The_accuracy_cases_read_digit_for_digit()
    {
        var paths = Directory.GetFiles(Needs.Data("accuracy")).Where(path => path.Contains(".fit.") || path.Contains(".check."));
        Assert.NotEmpty(paths);
        foreach (var path in paths)
        {
            var rows = File.ReadLines(path).Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)));
            AreSame([.. rows.Select(v => new Patch(new(v[0], v[1], v[2]), new(v[3], v[4], v[5])))], Load(path).Patches, 0);
        }
    }

    [SkippableTheory]
    [InlineData("measurements/cxf/CANON_PJ_Native.cxf")]
    [InlineData("measurements/icc/Canon_projector_xrite.icc")]
    public void One_projector_reads_the_same_in_each_format(string path) =>
        AreSame(Load("measurements/csv/CANON_PJ_Native_119p.csv").Patches, Load(path).Patches);

    [SkippableTheory]
    [InlineData("ti3/Dell_U2718Q_2020-05-26_12-15_1140p.ti3", "dell-lcd")]
    [InlineData("ti3/Dahua_LM27-E331_1140p.ti3", "dahua-lcd")]
    [InlineData("ti3/Lenovo_ThinkPad_X61_2020-05-26_13-57_825p.ti3", "thinkpad-lcd")]
    [InlineData("cgats/RGBW_phone_LCD_CA410_602p.txt", "rgbw-lcd")]
    public void An_original_agrees_with_its_accuracy_case(string original, string name)
    {
        var patches = Load($"measurements/{original}").Patches;
        var converted = Load($"accuracy/{name}.fit.csv").Patches.Concat(Load($"accuracy/{name}.check.csv").Patches).ToList();
        Assert.Equal(patches.Count, converted.Count);
        Assert.All(converted, want => Assert.Contains(
            patches, got => ((Vector3D)want.Rgb - got.Rgb).Length + ((Vector3D)want.Xyz - got.Xyz).Length < 1e-5));
    }

    [SkippableFact]
    public void Spectra_give_the_XYZ_that_stands_beside_them()
    {
        var text = File.ReadAllText(Needs.Data("measurements/ti3/Dell_P2815Q_spectral_57p.ti3"));
        var (stated, computed) = (Read(text).Patches, Read(text.Replace("XYZ_X XYZ_Y XYZ_Z", "N_1 N_2 N_3")).Patches);
        Assert.NotEqual(stated, computed);

        // ArgyllCMS interpolates between the bands before it sums, so the two differ slightly.
        Assert.InRange(stated.Zip(computed, (a, b) => DeltaE.Ciede2000(a.Xyz, b.Xyz, stated[0].Xyz)).Max(), 0, 0.1);
    }
}
